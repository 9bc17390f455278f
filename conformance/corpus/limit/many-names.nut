; Hundreds of globals, constants and functions stay distinct.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let g1 g2 g3 g4 g5 g6 g7 g8 g9 g10 g11 g12 g13 g14 g15 g16 g17 g18 g19 g20 g21 g22 g23 g24 g25
     g26 g27 g28 g29 g30 g31 g32 g33 g34 g35 g36 g37 g38 g39 g40 g41 g42 g43 g44 g45 g46 g47 g48
     g49 g50 g51 g52 g53 g54 g55 g56 g57 g58 g59 g60 g61 g62 g63 g64 g65 g66 g67 g68 g69 g70 g71
     g72 g73 g74 g75 g76 g77 g78 g79 g80 g81 g82 g83 g84 g85 g86 g87 g88 g89 g90 g91 g92 g93 g94
     g95 g96 g97 g98 g99 g100 g101 g102 g103 g104 g105 g106 g107 g108 g109 g110 g111 g112 g113
     g114 g115 g116 g117 g118 g119 g120 g121 g122 g123 g124 g125 g126 g127 g128 g129 g130 g131
     g132 g133 g134 g135 g136 g137 g138 g139 g140 g141 g142 g143 g144 g145 g146 g147 g148 g149
     g150 g151 g152 g153 g154 g155 g156 g157 g158 g159 g160 g161 g162 g163 g164 g165 g166 g167
     g168 g169 g170 g171 g172 g173 g174 g175 g176 g177 g178 g179 g180 g181 g182 g183 g184 g185
     g186 g187 g188 g189 g190 g191 g192 g193 g194 g195 g196 g197 g198 g199 g200 g201 g202 g203
     g204 g205 g206 g207 g208 g209 g210 g211 g212 g213 g214 g215 g216 g217 g218 g219 g220 g221
     g222 g223 g224 g225 g226 g227 g228 g229 g230 g231 g232 g233 g234 g235 g236 g237 g238 g239
     g240 g241 g242 g243 g244 g245 g246 g247 g248 g249 g250 g251 g252 g253 g254 g255 g256 g257
     g258 g259 g260 g261 g262 g263 g264 g265 g266 g267 g268 g269 g270 g271 g272 g273 g274 g275
     g276 g277 g278 g279 g280 g281 g282 g283 g284 g285 g286 g287 g288 g289 g290 g291 g292 g293
     g294 g295 g296 g297 g298 g299 g300)
(enum 1 c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15 c16 c17 c18 c19 c20 c21 c22 c23 c24 c25
      c26 c27 c28 c29 c30 c31 c32 c33 c34 c35 c36 c37 c38 c39 c40 c41 c42 c43 c44 c45 c46 c47
      c48 c49 c50 c51 c52 c53 c54 c55 c56 c57 c58 c59 c60 c61 c62 c63 c64 c65 c66 c67 c68 c69
      c70 c71 c72 c73 c74 c75 c76 c77 c78 c79 c80 c81 c82 c83 c84 c85 c86 c87 c88 c89 c90 c91
      c92 c93 c94 c95 c96 c97 c98 c99 c100 c101 c102 c103 c104 c105 c106 c107 c108 c109 c110
      c111 c112 c113 c114 c115 c116 c117 c118 c119 c120 c121 c122 c123 c124 c125 c126 c127 c128
      c129 c130 c131 c132 c133 c134 c135 c136 c137 c138 c139 c140 c141 c142 c143 c144 c145 c146
      c147 c148 c149 c150 c151 c152 c153 c154 c155 c156 c157 c158 c159 c160 c161 c162 c163 c164
      c165 c166 c167 c168 c169 c170 c171 c172 c173 c174 c175 c176 c177 c178 c179 c180 c181 c182
      c183 c184 c185 c186 c187 c188 c189 c190 c191 c192 c193 c194 c195 c196 c197 c198 c199 c200
      c201 c202 c203 c204 c205 c206 c207 c208 c209 c210 c211 c212 c213 c214 c215 c216 c217 c218
      c219 c220 c221 c222 c223 c224 c225 c226 c227 c228 c229 c230 c231 c232 c233 c234 c235 c236
      c237 c238 c239 c240 c241 c242 c243 c244 c245 c246 c247 c248 c249 c250 c251 c252 c253 c254
      c255 c256 c257 c258 c259 c260 c261 c262 c263 c264 c265 c266 c267 c268 c269 c270 c271 c272
      c273 c274 c275 c276 c277 c278 c279 c280 c281 c282 c283 c284 c285 c286 c287 c288 c289 c290
      c291 c292 c293 c294 c295 c296 c297 c298 c299 c300)

(def f1 () c3) (def f2 () c6) (def f3 () c9) (def f4 () c12) (def f5 () c15) (def f6 () c18)
(def f7 () c21) (def f8 () c24) (def f9 () c27) (def f10 () c30) (def f11 () c33)
(def f12 () c36) (def f13 () c39) (def f14 () c42) (def f15 () c45) (def f16 () c48)
(def f17 () c51) (def f18 () c54) (def f19 () c57) (def f20 () c60) (def f21 () c63)
(def f22 () c66) (def f23 () c69) (def f24 () c72) (def f25 () c75) (def f26 () c78)
(def f27 () c81) (def f28 () c84) (def f29 () c87) (def f30 () c90) (def f31 () c93)
(def f32 () c96) (def f33 () c99) (def f34 () c102) (def f35 () c105) (def f36 () c108)
(def f37 () c111) (def f38 () c114) (def f39 () c117) (def f40 () c120) (def f41 () c123)
(def f42 () c126) (def f43 () c129) (def f44 () c132) (def f45 () c135) (def f46 () c138)
(def f47 () c141) (def f48 () c144) (def f49 () c147) (def f50 () c150) (def f51 () c153)
(def f52 () c156) (def f53 () c159) (def f54 () c162) (def f55 () c165) (def f56 () c168)
(def f57 () c171) (def f58 () c174) (def f59 () c177) (def f60 () c180) (def f61 () c183)
(def f62 () c186) (def f63 () c189) (def f64 () c192) (def f65 () c195) (def f66 () c198)
(def f67 () c201) (def f68 () c204) (def f69 () c207) (def f70 () c210) (def f71 () c213)
(def f72 () c216) (def f73 () c219) (def f74 () c222) (def f75 () c225) (def f76 () c228)
(def f77 () c231) (def f78 () c234) (def f79 () c237) (def f80 () c240) (def f81 () c243)
(def f82 () c246) (def f83 () c249) (def f84 () c252) (def f85 () c255) (def f86 () c258)
(def f87 () c261) (def f88 () c264) (def f89 () c267) (def f90 () c270) (def f91 () c273)
(def f92 () c276) (def f93 () c279) (def f94 () c282) (def f95 () c285) (def f96 () c288)
(def f97 () c291) (def f98 () c294) (def f99 () c297) (def f100 () c300)

(def main () ()
  (set g1 (f1))
  (set g257 (f50))
  (set g300 (f100))
  (show g1)
  (show g257)
  (show g300)
  (show (+ g44 c256)))
