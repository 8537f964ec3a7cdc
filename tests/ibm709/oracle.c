// oracle COMMANDS EXPECTED ROUNDS: writes seeded random cases of every instruction but those for
// input and output, as commands for SIMH's i7094, and our own results in the form in which it
// prints them. Left out is the one case in which we differ on purpose: EFTM with the MQ overflow
// light on.
#include "rig.h"

static uint64_t seed = 709;
static FILE *commands, *expected;

static const char names[] =
    "CLA CAL CLS LDQ STO SLW STQ SLQ STZ STP STD STT STA STL XCA XCL ADD ADM SUB SBM ACL MPY "
    "MPR VLM DVH DVP VDH VDP FAD UFA FSB UFS FAM UAM FSM USM FMP UFM FDH FDP ANA ANS ORA ORS "
    "ERA CAS LAS ZET NZT ALS ARS LLS LRS LGL LGR RQL CVR CRQ CAQ NOP TRA TTR TZE TNZ TPL TMI "
    "TOV TNO TQO TQP TLQ TIO TIF TSX TXI TIX TXH STR TNX TXL AXT AXC LXA LXD LAC LDC PAX PDX "
    "PAC PDC SXA SXD PXA PXD LDI STI PAI PIA OAI RIA IIA OSI RIS IIS ONT OFT SIR SIL RIR RIL "
    "IIR IIL RNT LNT RFT LFT CLM LBT CHS SSP ENK IOT COM ETM RND FRN DCT SLF SLN SLT SWT PBT "
    "EFTM SSM LFTM ESTM ECTM LTM LSNM ESNT HTR HPR XEC";

static uint64_t bits(unsigned count) {
    return ((uint64_t)check_random(&seed, 1u << 20) << 20 | check_random(&seed, 1u << 20)) >>
           (40 - count);
}

static bool one_in(uint32_t count) {
    return check_random(&seed, count) == 0;
}

// Zeros, runs of ones, and floating numbers at the ends of their range are where faults hide.
static uint64_t random_word(void) {
    uint64_t word = bits(35), fraction = one_in(8)   ? 0
                                         : one_in(6) ? 0777777777
                                                     : bits(27) >> (one_in(3) ? bits(5) : 0);
    if (one_in(2)) word = (one_in(2) ? 0170 + bits(4) : (0360 + bits(5)) & 0377) << 27 | fraction;
    if (one_in(4)) word = (one_in(3) ? IBM709_SIGN - 1 : word) >> check_random(&seed, 40);
    return word | bits(1) << 35;
}

static bool is_among(const char *name, const char *list) {
    return strstr(list, name) != NULL;
}

static uint64_t random_instruction(const char *name) {
    char line[16];
    snprintf(line, sizeof line, " %s %u", name,
             is_among(name, "SLN SLT SWT") ? 1 + (unsigned)bits(2) : 0);
    uint64_t saved = core[0];
    rig_load(line);
    uint64_t word = core[0];
    core[0] = saved;
    if ((word >> 24 & 03777) == 0760) return word;
    word |= one_in(2) ? bits(15) : bits(6);
    if (one_in(2)) word |= bits(3) << 15;
    if (word >> 33 & 3) return word | (one_in(2) ? bits(15) : bits(2)) << 18;
    if (is_among(name, "VLM VDH VDP CVR CRQ CAQ"))
        return word | (uint64_t)check_random(&seed, 48) << 18;
    return one_in(4) ? word | UINT64_C(3) << 22 : word;
}

static unsigned indexed(uint64_t word) {
    unsigned tag = word >> 15 & 7;
    return (unsigned)(word - (machine.xr[tag & 1] | machine.xr[tag & 2] | machine.xr[tag & 4])) &
           077777;
}

static void put_registers(FILE *to, const char *format) {
    const struct {
        const char *name;
        int digits;
        uint64_t value;
    } registers[] = {{"PC", 5, machine.ic},
                     {"AC", 13, machine.ac},
                     {"MQ", 12, machine.mq},
                     {"SI", 12, machine.indicators},
                     {"KEYS", 12, machine.keys},
                     {"XR1", 5, machine.xr[1]},
                     {"XR2", 5, machine.xr[2]},
                     {"XR4", 5, machine.xr[4]},
                     {"OVF", 1, machine.overflow},
                     {"MQO", 1, machine.mq_overflow},
                     {"DVC", 1, machine.divide_check},
                     {"IOC", 1, machine.io_check},
                     {"TTRAP", 1, machine.traps_transfers},
                     {"FTRAP", 1, machine.traps_floating},
                     {"STRAP", 1, machine.traps_selects},
                     {"CTRAP", 1, machine.traps_copies},
                     {"STORN", 1, machine.nullifies},
                     {"SL2", 1, machine.lights >> 1 & 1},
                     {"SS2", 1, machine.switches >> 1 & 1}};
    for (size_t i = 0; i < sizeof registers / sizeof *registers; i++)
        fprintf(to, format, registers[i].name, registers[i].digits,
                (unsigned long long)registers[i].value);
}

static void deposit(unsigned address, uint64_t word) {
    fprintf(commands, "d %o %llo\n", address, (unsigned long long)(core[address] = word));
}

static void one_case(const char *name) {
    uint64_t word = random_instruction(name),
             executed = random_instruction(one_in(2) ? "TSX" : "CAS");
    ibm709_power_on(&machine, core, 32768);
    machine.ac = random_word();
    machine.mq = random_word();
    machine.indicators = one_in(3) ? machine.ac : random_word();
    machine.keys = random_word();
    machine.ac = (machine.ac & (IBM709_SIGN - 1)) | (machine.ac & IBM709_SIGN) << 2 |
                 (one_in(6) ? bits(2) << 35 : 0);
    for (int tag = 1; tag <= 4; tag *= 2)
        machine.xr[tag] = (uint16_t)(one_in(2) ? bits(15) : bits(2));
    machine.overflow = one_in(3);
    machine.divide_check = one_in(3);
    machine.io_check = one_in(3);
    machine.traps_transfers = one_in(8);
    machine.traps_floating = one_in(2);
    machine.mq_overflow = !machine.traps_floating && one_in(3);
    machine.lights = machine.switches = (uint8_t)(bits(1) << 1);
    machine.ic = (uint16_t)(0100 + bits(14));
    unsigned places[] = {0, word & 077777, indexed(word),
                         word >> 22 & 1 ? indexed(core[indexed(word)]) : 0};
    if (places[3] == places[2] && !(word >> 33 & 3)) word &= ~(UINT64_C(3) << 22);
    uint64_t operand = one_in(5) ? (machine.ac & (IBM709_SIGN - 1)) | bits(1) << 35 : random_word();
    if (strcmp(name, "XEC") == 0) operand = executed;
    deposit(places[word >> 22 & 1 ? 3 : 2], operand);
    deposit(machine.ic, word);
    ibm709_machine before = machine;
    put_registers(commands, "d %s %0*llo\n");
    bool halts = ibm709_run(&machine, 1, NULL) == IBM709_HALTED;
    if (strcmp(name, "EFTM") != 0 || !before.mq_overflow) {
        fprintf(commands, "echo case %s %012llo %013llo %012llo %012llo\n", name,
                (unsigned long long)word, (unsigned long long)before.ac,
                (unsigned long long)before.mq, (unsigned long long)operand);
        fprintf(expected, "case %s %012llo %013llo %012llo %012llo\n", name,
                (unsigned long long)word, (unsigned long long)before.ac,
                (unsigned long long)before.mq, (unsigned long long)operand);
        fprintf(commands, "d HTPEND 0\nd SL1 0\nd SL3 0\nd SL4 0\nstep\n");
        // After HTR, SIMH keeps the address to go on at in another register.
        if (halts && strcmp(name, "HTR") == 0) fprintf(commands, "e HTADDR\nd PC %o\n", machine.ic);
        if (halts && strcmp(name, "HTR") == 0) fprintf(expected, "HTADDR:\t%05o\n", machine.ic);
        fprintf(
            commands,
            "e "
            "PC,AC,MQ,SI,KEYS,XR1,XR2,XR4,OVF,MQO,DVC,IOC,TTRAP,FTRAP,STRAP,CTRAP,STORN,SL2,SS2\n");
        put_registers(expected, "%s:\t%0*llo\n");
        for (int i = 0; i < 4; i++) {
            fprintf(commands, "e %o\n", places[i]);
            fprintf(expected, "%o:\t%012llo\n", places[i], (unsigned long long)core[places[i]]);
        }
    }
    for (int i = 0; i < 4; i++) deposit(places[i], core[places[i]]);
}

int main(int argc, char **argv) {
    REQUIRE(argc == 4 && (commands = fopen(argv[1], "w")) != NULL &&
            (expected = fopen(argv[2], "w")) != NULL);
    rig_power_on();
    fprintf(commands, "set cpu 7090\n");
    for (unsigned address = 0; address < 32768; address++) deposit(address, bits(36));
    for (int round = atoi(argv[3]); round > 0; round--) {
        char name[8];
        int length = 0;
        for (const char *next = names; sscanf(next, "%7s%n", name, &length) == 1; next += length)
            one_case(name);
    }
    fprintf(commands, "quit\n");
    return fclose(commands) || fclose(expected);
}
