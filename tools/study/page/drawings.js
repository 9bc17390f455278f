// Where everything lies in the drawings of Sx and Sx2. Registers, wires and signals have the names
// that `nut datapath` prints. panel.js draws whatever is not here.

/** @typedef {[x: number, y: number, width: number, height: number]} Box */

/**
 * @typedef {object} Drawing
 * @property {[width: number, height: number]} size
 * @property {Record<string, Box>} registers By name.
 * @property {Record<string, Box>} selectors By the wire that each drives.
 * @property {Record<string, [label: string, ...Box]>} adders By the signal that uses each.
 * @property {Box} alu
 * @property {Box} memory
 * @property {Box} control
 * @property {Record<string, [x: number, y: number]>} probes Where each wire's name and value stand.
 * @property {Record<string, string>} wires By the signals that use each: its path, from source to
 *   sink, in M, H and V. A signal that has a wire to itself is written at its end. `p1` and `p2`
 *   are the ALU's inputs, and a `+` marks a stretch that needs no label.
 */

/** @type {Drawing} */
const SX = {
  size: [900, 478],
  registers: {
    TS: [74, 74, 126, 36],
    FP: [74, 120, 126, 36],
    SP: [74, 166, 126, 36],
    NX: [74, 212, 126, 36],
    FF: [74, 258, 126, 36],
    IR: [74, 310, 126, 48],
    PC: [74, 412, 126, 36],
  },
  selectors: {
    p1: [310, 72, 20, 176],
    p2: [310, 258, 20, 108],
    dbus: [650, 28, 20, 50],
    abus: [630, 236, 20, 68],
    bus: [862, 100, 20, 92],
    pcin: [270, 396, -20, 76],
  },
  adders: { "j.pc1": ["+1", 345, 400, 50, 20], "j.pcarg": ["+arg", 345, 424, 50, 20] },
  alu: [425, 170, 70, 170],
  memory: [735, 235, 100, 70],
  control: [690, 404, 170, 52],
  probes: {
    p1: [338, 200],
    p2: [338, 310],
    tbus: [500, 255],
    abus: [656, 270],
    dbus: [793, 72],
    bus: [686, 24],
  },
  wires: {
    "x.ts": "M200 92 H310",
    "x.fp": "M200 138 H310",
    "x.sp": "M200 184 H310",
    "x.nx": "M200 230 H310",
    "y.ff": "M200 276 H310",
    "y.arg": "M200 318 H310",
    "y.a1": "M200 335 H310",
    "y.a2": "M200 352 H310",
    "+p1": "M330 200 H425",
    "+p2": "M330 310 H425",
    "a.tbus": "M495 255 H630",
    "a.pc": "M137 412 V386 H592 V287 H630",
    "d.ts": "M200 92 H220 V44 H650",
    "d.fp": "M200 138 H236 V62 H650",
    "+mR mW": "M650 270 H735",
    "+d.ts d.fp": "M670 53 H785",
    "+mW": "M670 53 H785 V235",
    "+mR": "M785 235 V200",
    "b.dbus": "M785 235 V120 H862",
    "b.tbus": "M495 255 H576 V146 H862",
    "b.pc": "M137 412 V386 H848 V200 H812 V174 H862",
    "j.pc1": "M137 412 V386 H420 V410 H395 M345 410 H270",
    "j.pcarg": "M137 412 V386 H420 V434 H395 M345 434 H270",
    "j.tbus": "M495 255 H576 V460 H270",
    lir: "M785 235 V8 H10 V334 H74",
    lts: "M882 146 H894 V24 H28 V92 H74",
    lfp: "M882 146 H894 V24 H28 V138 H74",
    lsp: "M882 146 H894 V24 H28 V184 H74",
    lnx: "M882 146 H894 V24 H28 V230 H74",
    lff: "M882 146 H894 V24 H28 V276 H74",
    lpc: "M250 430 H200",
    "ifT ifF": "M495 255 H576 V444 H690",
    decode: "M170 358 V374 H614 V420 H690",
  },
};

const SX2_BUS = "M970 210 H988 V24 H26";
const SX2_DBUS = "M856 300 V8 H10";
const SX2_PC = "M210 512 V500";
const SX2_SP = "M860 492 V540 H655";

/** @type {Drawing} */
const SX2 = {
  size: [996, 574],
  registers: {
    v1: [160, 38, 120, 23],
    v2: [160, 64, 120, 23],
    v3: [160, 90, 120, 23],
    v4: [160, 116, 120, 23],
    TS: [154, 184, 126, 36],
    FP: [154, 229, 126, 36],
    NX: [154, 274, 126, 36],
    FF: [154, 319, 126, 36],
    U: [154, 364, 126, 36],
    IR: [154, 418, 126, 48],
    PC: [154, 512, 126, 36],
    SP: [810, 456, 108, 36],
  },
  selectors: {
    cachein: [96, 62, 16, 54],
    cacheout: [334, 36, 18, 106],
    tsin: [100, 172, 16, 60],
    uin: [104, 358, 16, 48],
    p1: [376, 184, 20, 126],
    p2: [376, 320, 20, 152],
    dbus: [700, 72, 20, 96],
    abus: [704, 288, 20, 94],
    bus: [950, 166, 20, 88],
    pcin: [340, 504, -20, 68],
    spin: [764, 422, 16, 106],
    spout: [968, 426, 14, 62],
  },
  adders: {
    "j.pc1": ["+1", 410, 508, 50, 20],
    "j.pcarg": ["+arg", 410, 531, 50, 20],
    "si.inc": ["+1", 672, 428, 34, 20],
    "si.dec": ["−1", 672, 452, 34, 20],
    "si.k": ["+k", 672, 476, 34, 20],
  },
  alu: [482, 240, 62, 170],
  memory: [808, 300, 96, 70],
  control: [470, 436, 136, 52],
  probes: {
    p1: [401, 270],
    p2: [401, 380],
    tbus: [548, 325],
    abus: [728, 335],
    dbus: [864, 100],
    bus: [480, 24],
  },
  wires: {
    "x.ts": "M280 202 H376",
    "x.fp": "M280 247 H376",
    "x.nx": "M280 292 H376",
    "y.ff": "M280 337 H376",
    "y.u": "M280 382 H376",
    "y.arg": "M280 425 H376",
    "y.a1": "M280 442 H376",
    "y.a2": "M280 459 H376",
    "+p1": "M396 270 H482",
    "+p2": "M396 380 H482",
    "si.inc": `${SX2_SP} V438 H672 M706 438 H764`,
    "si.dec": `${SX2_SP} V462 H672 M706 462 H764`,
    "si.k": `${SX2_SP} V486 H672 M706 486 H764`,
    "si.tbus": "M544 325 H626 V514 H764",
    "so.sp": "M918 474 H968",
    "so.spx": "M780 474 H788 V442 H968",
    "w.v1": "M280 50 H334",
    "w.v2": "M280 76 H334",
    "w.v3": "M280 102 H334",
    "w.v4": "M280 128 H334",
    "a.fp": "M280 247 H304 V167 H650 V305 H704",
    "a.tbus": "M544 325 H704",
    "a.pc": `${SX2_PC} H640 V345 H704`,
    "a.sp": "M982 457 H991 V398 H660 V365 H704",
    "d.v": "M352 89 H700",
    "d.ts": "M280 202 H292 V158 H580 V110 H700",
    "d.fp": "M280 247 H304 V167 H596 V131 H700",
    "d.u": "M280 382 H316 V176 H612 V152 H700",
    "+mR mW": "M724 335 H808",
    "+d.ts d.fp d.v d.u": "M720 120 H856",
    "+mW": "M720 120 H856 V300",
    "+mR": "M856 300 V262",
    "b.dbus": "M856 300 V186 H950",
    "b.tbus": "M544 325 H626 V211 H950",
    "b.sp": "M982 457 H991 V276 H900 V236 H950",
    "j.pc1": `${SX2_PC} H484 V518 H460 M410 518 H340`,
    "j.pcarg": `${SX2_PC} H484 V541 H460 M410 541 H340`,
    "j.tbus": "M544 325 H626 V562 H340",
    "t.v": "M352 89 H372 V149 H40 V185 H100",
    "t.bus": `${SX2_BUS} V202 H100`,
    "t.pc": "M154 530 H40 V219 H100",
    "z.dbus": `${SX2_DBUS} V78 H96`,
    "z.ts": "M200 184 V162 H52 V101 H96",
    "u.dbus": `${SX2_DBUS} V372 H104`,
    "u.iru": "M180 418 V411 H52 V392 H104",
    lv1: "M112 89 H120 V50 H160",
    lv2: "M112 89 H120 V76 H160",
    lv3: "M112 89 H120 V102 H160",
    lv4: "M112 89 H120 V128 H160",
    lu: "M120 382 H154",
    lts: "M116 202 H154",
    lsp: "M780 474 H810",
    lfp: `${SX2_BUS} V247 H154`,
    lnx: `${SX2_BUS} V292 H154`,
    lff: `${SX2_BUS} V337 H154`,
    lpc: "M320 536 H280",
    lir: `${SX2_DBUS} V442 H154`,
    "+ifT ifF": "M544 325 H626 V462 H606",
    "+ifu0 skipu": "M280 382 H300 V490 H446 V478 H470",
    "+decode ifp0 ifargm ifa2m": "M250 466 V480 H430 V452 H470",
  },
};

export const DRAWINGS = { Sx: SX, Sx2: SX2 };
