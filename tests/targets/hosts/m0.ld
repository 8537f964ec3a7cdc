/* The BBC micro:bit. The headers' code gets a section of its own, so that it can be measured. */
MEMORY {
    FLASH (rx) : ORIGIN = 0, LENGTH = 256K
    RAM (rwx) : ORIGIN = 0x20000000, LENGTH = 16K
}
SECTIONS {
    .vectors : { KEEP(*(.vectors)) } > FLASH
    .library : { *library.o(.text* .rodata*) } > FLASH
    .text : { *(.text* .rodata*) . = ALIGN(4); } > FLASH
    .data : { data_start = .; *(.data*) . = ALIGN(4); data_end = .; } > RAM AT > FLASH
    .bss : { *(.bss* COMMON) . = ALIGN(4); buffer_start = .; } > RAM
    /DISCARD/ : { *(.ARM.exidx*) }
    data_image = LOADADDR(.data);
    stack_top = ORIGIN(RAM) + LENGTH(RAM);
    stack_limit = stack_top - 1280;
}
