#!/bin/sh
# The cycles of Ecode I and II as multiples of S-code's on Sx, and I over II, all at -O0.
# Usage: sh ecode-ratios.sh PROGRAM...

cycles() {
  nut run "$@" --stats 2>&1 > /dev/null < /dev/null | awk '$1 == "cycles" { gsub(",", ""); print $2 }'
}

echo "          no latency           latency 5"
echo "              I     II   I/II       I     II   I/II"
for program; do
  printf '%-8s' "$(basename "$program" .nut)"
  for latency in 0 5; do
    for machine in sx ecode1 ecode2; do
      cycles "$program" --on $machine --latency $latency
    done | xargs | awk 'NF != 3 { exit 1 } { printf " %6.2f %6.2f %6.2f ", $2 / $1, $3 / $1, $2 / $3 }' ||
      { echo "$program does not run" >&2; exit 1; }
  done
  echo
done
