// ibm709.h: the IBM 709 with its data channels, card machines, tapes, drums and CRT, and an
// assembler for it.
//
//     #define IBM709_IMPLEMENTATION
//     #include "ibm709.h"
//     #include <stdio.h>
//     int main(void) {
//         static const char text[] = " LDQ =6\n MPY =7\n HPR\n";
//         static char memory[1024];
//         static uint64_t core[256];
//         static ibm709_machine machine;
//         ibm709_error error;
//         ibm709_power_on(&machine, core, 256);
//         const ibm709_program *program =
//             ibm709_assemble(memory, sizeof memory, text, sizeof text - 1, NULL, NULL, &error);
//         if (!program || ibm709_load(&machine, program, &error) != IBM709_OK ||
//             ibm709_run(&machine, 1000, &error) != IBM709_HALTED)
//             return printf("%u:%u: %s\n", error.line, error.column, error.message);
//         printf("%d\n", (int)machine.mq); // 42
//     }
//
// Switches, defined before the #include:
//   IBM709_IMPLEMENTATION  compiles the functions; define it in one file
//   IBM709_STATIC          makes them private to that file
//   IBM709_PLAIN           leaves out the fast paths and compiler extensions
//   IBM709_ASSERTIONS      checks invariants, and traps if one fails; for tests
//
// Limits: a core has up to 32,768 words, and a medium less than 4 GiB. There are 16 breakpoints and
// watchpoints. Time is counted in instructions, not in cycles.
//
// This is the machine that A. E. Glennie compiles for in On the Syntax Machine and the Construction
// of a Universal Compiler, 1960. Addresses in the comments are octal.
#pragma once
#include "../common/api.h"

// ---- Words

// A word is the low 36 bits of a uint64_t, and the rest are 0. IBM's position 35 is bit 0.
#define IBM709_SIGN (UINT64_C(1) << 35)
// The accumulator has P where a word has its sign, then Q, and then its own sign.
#define IBM709_AC_SIGN (UINT64_C(1) << 37)

typedef enum ibm709_view {
    IBM709_AS_OCTAL,
    IBM709_AS_INTEGER,
    IBM709_AS_FLOATING,   // eight digits, as %.8g shows them
    IBM709_AS_BCD,        // six characters
    IBM709_AS_INSTRUCTION // which assembles to the same word
} ibm709_view;

#define IBM709_TEXT_SIZE 32

// Writes a word into `text`, with a NUL, and returns `text`.
LIB_API const char *ibm709_show(uint64_t word, ibm709_view view, char text[IBM709_TEXT_SIZE]);

// ---- Units

// The addresses of the units. A channel is 'A' to 'F', and a number is from 1.
#define IBM709_CHANNEL(letter) (((letter) - 'A' + 1) * 01000)
#define IBM709_TAPE(letter, number) (IBM709_CHANNEL(letter) + 0200 + (number))
#define IBM709_READER(letter) (IBM709_CHANNEL(letter) + 0321)
#define IBM709_PUNCH(letter) (IBM709_CHANNEL(letter) + 0341)
#define IBM709_PRINTER(letter) (IBM709_CHANNEL(letter) + 0361)
#define IBM709_DRUM(number) (0300 + (number))
#define IBM709_CRT 030

// A printer and the CRT always write text. A drum is five bytes a word, the high ones first.
typedef enum ibm709_format {
    IBM709_TEXT,        // a line for each card or BCD record; a line "~" is an end of file
    IBM709_BINARY_DECK, // 160 bytes a card
    IBM709_P7B,         // a tape
    IBM709_SIMH         // a tape
} ibm709_format;

// A unit with its medium, which is a string of bytes that the host keeps. A callback returns false
// if it fails. The machine reads only below `length`, and writes only up to it or from it on.
typedef struct ibm709_unit {
    uint16_t address;
    ibm709_format format;
    // NULL if `context` is the bytes themselves.
    bool (*read)(void *context, uint32_t position, uint8_t *bytes, size_t count);
    // NULL protects the medium. A printer, a punch and the CRT write in order.
    bool (*write)(void *context, uint32_t position, const uint8_t *bytes, size_t count);
    void *context;
    uint32_t length;           // kept up by the machine: a tape ends after what was written last
    uint32_t position, record; // the bytes, and the cards or records, that have passed; 0 at first
} ibm709_unit;

// ---- The machine

typedef enum ibm709_stop {
    IBM709_STEPS_SPENT,
    IBM709_HALTED, // HTR, HPR, or a divide check that halts; running again presses Start
    IBM709_BREAKPOINT,
    IBM709_WATCHPOINT,
    IBM709_ILLEGAL_INSTRUCTION,
    IBM709_IO_CHECK,
    IBM709_NOT_ATTACHED, // or protected; attach the unit and run again
    IBM709_ENDLESS_WAIT,
    IBM709_BAD_MEDIUM // damaged, at its end, or a callback failed; the channel has disconnected
} ibm709_stop;

// Public only so that the machine can be a plain struct.
typedef struct ibm709_channel {
    uint64_t due;            // the time of its next event
    uint64_t data;           // the word at `address`, fetched ahead
    uint64_t card[24];       // the card or the line in hand
    uint32_t start, length;  // of the tape record in hand
    uint32_t done;           // the words of the record that have passed
    uint16_t unit;           // the address that is selected, or 0
    uint16_t address, count; // what is left of the command
    uint16_t location;       // of the next command
    uint16_t exits;          // the printer's sense exits, a bit for each
    uint8_t command, phase;  // the command's prefix, and whether it is being obeyed
    uint8_t place;           // where the unit is: before, in or after a record
    uint8_t column;          // the printer's next
    bool writes, skips_storage;
    bool end_of_file, tape_check, at_beginning, at_end; // the lights
    bool wants_trap;                                    // a command has ended with no LCH
} ibm709_channel;

#define IBM709_MOST_POINTS 16

// Between runs, the host may read and set any field down to `stopped_at`, and the core.
typedef struct ibm709_machine {
    uint64_t ac, mq, indicators, keys;
    uint16_t xr[5];           // xr[1], xr[2] and xr[4]
    uint16_t ic;              // the next instruction
    uint8_t switches, lights; // bit 0 is number 1
    bool overflow, mq_overflow, divide_check, io_check;
    bool traps_transfers, traps_floating, traps_selects, traps_copies, nullifies;
    bool stops_at_io_check; // the real machine only lit the light
    ibm709_unit *units;
    size_t unit_count;
    uint64_t instructions; // completed so far
    uint8_t stop;          // an ibm709_stop
    uint16_t stopped_at;   // the instruction that caused it, or else the next

    uint64_t *core;
    uint16_t last_address;
    uint64_t waited; // the time is this plus `instructions`
    ibm709_channel channels[6];
    uint32_t enabled_traps; // the mask that ENB gave
    bool traps_allowed;     // a channel trap turns this off, until RCT or ENB
    bool holds_traps;       // for one instruction
    bool is_halting;        // it has met a halt, and waits for the channels
    bool passes_breakpoint; // the one at which it has stopped
    uint16_t halted_at;
    uint16_t ic_if_trapped; // the way back from a channel trap that ends the halt
    uint16_t copy_unit;     // the drum or the CRT that is selected, or 0
    uint16_t drum_address;
    bool copy_writes;
    uint8_t point_count;
    uint16_t points[IBM709_MOST_POINTS];
    uint64_t watched[IBM709_MOST_POINTS]; // the word at each point, as it was last seen
} ibm709_machine;

// Clears the machine, but not the core. LIB_INVALID unless `words` is a power of two up to 32,768.
// In a small core, addresses wrap round.
LIB_API lib_status ibm709_power_on(ibm709_machine *machine, uint64_t *core, size_t words);

// Load Cards or Load Tape, for a reader or a tape on any channel. The machine is then ready to run.
LIB_API lib_status ibm709_boot(ibm709_machine *machine, unsigned unit, lib_error *error);

// A budget of steps that never ends.
#define IBM709_NO_LIMIT UINT64_MAX

// Runs until something stops it, and puts the cause into the error, for a halt too. A step is an
// instruction, or a wait for a channel's next word. How the steps are cut up changes no result.
// With 0 `steps` no instruction runs. With IBM709_NO_LIMIT it runs until some other stop.
LIB_API ibm709_stop ibm709_run(ibm709_machine *machine, uint64_t steps, lib_error *error);

// Sets or clears an IBM709_BREAKPOINT, which stops before the instruction at the address, or an
// IBM709_WATCHPOINT, which stops after the word there has changed. False if there are too many.
LIB_API bool ibm709_set_point(ibm709_machine *machine, ibm709_stop kind, unsigned address, bool on);

// Writes the whole state in a form that any host and any later release reads. It has the position
// of each unit, but the media are the host's to keep. docs/ibm709.md gives the layout.
LIB_API lib_status ibm709_save(const ibm709_machine *machine, lib_write write, void *context,
                               lib_error *error);

// The machine needs a core of the same size. A unit that it lacks is passed over. After an error,
// nothing has changed.
LIB_API lib_status ibm709_restore(ibm709_machine *machine, const void *state, size_t length,
                                  lib_error *error);

// ---- The assembler

typedef struct ibm709_program ibm709_program;

typedef void (*ibm709_reporter)(void *context, const lib_error *error);

// Returns NULL after an error. `error` gets the first one, and `report`, unless it is NULL, gets
// each in turn. The buffer may have any alignment. Only ibm709_write_listing needs the text again.
LIB_API const ibm709_program *ibm709_assemble(void *memory, size_t size, const char *text,
                                              size_t length, ibm709_reporter report, void *context,
                                              lib_error *error);

// A size of buffer that is enough to assemble this program.
LIB_API size_t ibm709_program_peak(const ibm709_program *program);

// The value of a symbol, or -1.
LIB_API int32_t ibm709_symbol(const ibm709_program *program, const char *name);

// Puts the words into the core, and sets the instruction counter. LIB_LIMIT if they do not fit.
LIB_API lib_status ibm709_load(ibm709_machine *machine, const ibm709_program *program,
                               lib_error *error);

LIB_API lib_status ibm709_write_listing(const ibm709_program *program, lib_write write,
                                        void *context, lib_error *error);

// Writes a binary deck that loads itself, and starts the program. Its loader needs nine words in a
// row that the program does not load; it takes the highest.
LIB_API lib_status ibm709_write_deck(const ibm709_program *program, lib_write write, void *context,
                                     lib_error *error);
