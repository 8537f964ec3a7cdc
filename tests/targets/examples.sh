#!/bin/sh
# Builds the firmware and the Arduino sketch, and runs each under emulation.
set -eu
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkfifo "$work/keys"
exec 3<>"$work/keys"

# Neither program ends, so each runs in the background until it has printed what it should.
start() {
    : >"$work/output"
    "$@" <&3 >>"$work/output" 2>&1 &
    emulator=$!
}
await() {
    for _ in $(seq 60); do
        grep -F "$1" "$work/output" && return
        kill -CONT "$emulator" # or QEMU may not notice that the port has been opened
        sleep 1
    done
    kill "$emulator"
    cat "$work/output"
    return 1
}

arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -ffreestanding -nostdlib -ffunction-sections -Wl,--gc-sections \
    -T examples/firmware/microbit.ld -o "$work/firmware.elf" examples/firmware/microbit.c -lgcc
start qemu-system-arm -M microbit -nic none -display none -monitor none -serial stdio -kernel "$work/firmware.elf"
await '> '
echo "begin new f; f <- 'formal n; if n = 0 then () else f(n - 1) & (n * n)'; out f(4) end" >&3
await '(1, 4, 9, 16)'
kill "$emulator"

{ echo '#include <Arduino.h>' && cat examples/arduino/Calculator/Calculator.ino; } >"$work/sketch.cpp"
core=/usr/share/arduino/hardware/arduino/avr
avr-gcc -mmcu=atmega2560 -Os -w -DF_CPU=16000000L -DARDUINO=10800 -DDECIMAL_DIG=9 -fno-exceptions -fno-threadsafe-statics \
    -ffunction-sections -fdata-sections -Wl,--gc-sections -I. -Iexamples/arduino/Calculator -I$core/cores/arduino -I$core/variants/mega \
    -o "$work/sketch.elf" $core/cores/arduino/*.c -std=gnu++11 $core/cores/arduino/*.cpp \
    "$work/sketch.cpp" -lm
avr-size "$work/sketch.elf"
start stdbuf -o0 simavr -m atmega2560 -f 16000000 "$work/sketch.elf"
await '2 * (3 + 4) = 14.00'
kill "$emulator"
