/* The nRF51822 of the BBC micro:bit. All of its RAM is the stack. */
MEMORY { FLASH (rx) : ORIGIN = 0, LENGTH = 256K }
stack_top = 0x20004000;
uart = 0x40002000;
SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text* .rodata*) } > FLASH
    .data : { *(.data* .bss*) } > FLASH
    /DISCARD/ : { *(.ARM.exidx*) }
}
ASSERT(SIZEOF(.data) == 0, "this firmware sets up no static data")
