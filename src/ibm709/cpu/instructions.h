// The parts of a word, and the operation codes. In a code, 04000 is the minus sign.
#pragma once
#include "../../common/compiler.h"
#include "../api.h"

#define IBM709_WORD (2 * IBM709_SIGN - 1)
#define IBM709_MAGNITUDE (IBM709_SIGN - 1)
#define IBM709_P IBM709_SIGN
#define IBM709_AC_MAGNITUDE (IBM709_AC_SIGN - 1)
#define IBM709_PREFIX (UINT64_C(7) << 33)
#define IBM709_DECREMENT (UINT64_C(077777) << 18)
#define IBM709_TAG (UINT64_C(7) << 15)
#define IBM709_ADDRESS UINT64_C(077777)
#define IBM709_HALF UINT64_C(0777777)
#define IBM709_INDIRECT (UINT64_C(3) << 22)

LIB_INLINE unsigned ibm709_code_of(uint64_t word) {
    return (unsigned)(word >> 24) & 07777;
}

LIB_INLINE unsigned ibm709_decrement_of(uint64_t word) {
    return (unsigned)(word >> 18) & 077777;
}

LIB_INLINE unsigned ibm709_tag_of(uint64_t word) {
    return (unsigned)((uint32_t)word >> 15) & 7;
}

LIB_INLINE unsigned ibm709_address_of(uint64_t word) {
    return (unsigned)word & 077777;
}

// An instruction of type A has only a prefix for its code.
LIB_INLINE unsigned ibm709_operation_of(uint64_t word) {
    unsigned code = ibm709_code_of(word);
    return code & 03000 ? code & 07000 : code;
}

LIB_INLINE void ibm709_store_part(uint64_t *word, uint64_t part, uint64_t value) {
    *word = (*word & ~part) | (value & part);
}

// What an instruction's fields mean.
typedef enum ibm709_form {
    IBM709_STORAGE,  // an address, which may be indirect
    IBM709_TRANSFER, // the same, and the transfer trap sees it
    IBM709_DIRECT,   // an address or a number, never indirect
    IBM709_TYPE_A,   // an address, a tag and a decrement
    IBM709_MASK,     // 18 bits
    IBM709_BARE,     // nothing
    IBM709_COMMAND   // for a channel
} ibm709_form;

// clang-format off
// The instructions that processor.h runs.
#define IBM709_PROCESSOR_INSTRUCTIONS(X)                                                           \
    X(CLA, 00500, STORAGE) X(CAL, 04500, STORAGE) X(CLS, 00502, STORAGE) X(LDQ, 00560, STORAGE)    \
    X(STO, 00601, STORAGE) X(SLW, 00602, STORAGE) X(STQ, 04600, STORAGE) X(SLQ, 04620, STORAGE)    \
    X(STZ, 00600, STORAGE) X(STP, 00630, STORAGE) X(STD, 00622, STORAGE) X(STT, 00625, STORAGE)    \
    X(STA, 00621, STORAGE) X(STL, 04625, STORAGE) X(XCA, 00131, BARE) X(XCL, 04130, BARE)          \
    X(ADD, 00400, STORAGE) X(ADM, 00401, STORAGE) X(SUB, 00402, STORAGE) X(SBM, 04400, STORAGE)    \
    X(ACL, 00361, STORAGE) X(MPY, 00200, STORAGE) X(MPR, 04200, STORAGE) X(VLM, 00204, STORAGE)    \
    X(DVH, 00220, STORAGE) X(DVP, 00221, STORAGE) X(VDH, 00224, STORAGE) X(VDP, 00225, STORAGE)    \
    X(FAD, 00300, STORAGE) X(UFA, 04300, STORAGE) X(FSB, 00302, STORAGE) X(UFS, 04302, STORAGE)    \
    X(FAM, 00304, STORAGE) X(UAM, 04304, STORAGE) X(FSM, 00306, STORAGE) X(USM, 04306, STORAGE)    \
    X(FMP, 00260, STORAGE) X(UFM, 04260, STORAGE) X(FDH, 00240, STORAGE) X(FDP, 00241, STORAGE)    \
    X(ANA, 04320, STORAGE) X(ANS, 00320, STORAGE) X(ORA, 04501, STORAGE) X(ORS, 04602, STORAGE)    \
    X(ERA, 00322, STORAGE) X(CAS, 00340, STORAGE) X(LAS, 04340, STORAGE) X(ZET, 00520, STORAGE)    \
    X(NZT, 04520, STORAGE) X(ALS, 00767, DIRECT) X(ARS, 00771, DIRECT) X(LLS, 00763, DIRECT)       \
    X(LRS, 00765, DIRECT) X(LGL, 04763, DIRECT) X(LGR, 04765, DIRECT) X(RQL, 04773, DIRECT)        \
    X(CVR, 00114, DIRECT) X(CRQ, 04154, DIRECT) X(CAQ, 04114, DIRECT) X(NOP, 00761, DIRECT)        \
    X(TRA, 00020, TRANSFER) X(TTR, 00021, STORAGE) X(TZE, 00100, TRANSFER) X(TNZ, 04100, TRANSFER) \
    X(TPL, 00120, TRANSFER) X(TMI, 04120, TRANSFER) X(TOV, 00140, TRANSFER)                        \
    X(TNO, 04140, TRANSFER) X(TQO, 00161, TRANSFER) X(TQP, 00162, TRANSFER)                        \
    X(TLQ, 00040, TRANSFER) X(TIO, 00042, TRANSFER) X(TIF, 00046, TRANSFER) X(TSX, 00074, DIRECT)  \
    X(TXI, 01000, TYPE_A) X(TIX, 02000, TYPE_A) X(TXH, 03000, TYPE_A) X(STR, 05000, TYPE_A)        \
    X(TNX, 06000, TYPE_A) X(TXL, 07000, TYPE_A) X(AXT, 00774, DIRECT) X(AXC, 04774, DIRECT)        \
    X(LXA, 00534, DIRECT) X(LXD, 04534, DIRECT) X(LAC, 00535, DIRECT) X(LDC, 04535, DIRECT)        \
    X(PAX, 00734, DIRECT) X(PDX, 04734, DIRECT) X(PAC, 00737, DIRECT) X(PDC, 04737, DIRECT)        \
    X(SXA, 00634, DIRECT) X(SXD, 04634, DIRECT) X(PXA, 00754, DIRECT) X(PXD, 04754, DIRECT)        \
    X(LDI, 00441, STORAGE) X(STI, 00604, STORAGE) X(PAI, 00044, BARE) X(PIA, 04046, BARE)          \
    X(OAI, 00043, BARE) X(RIA, 04042, BARE) X(IIA, 00041, BARE) X(OSI, 00442, STORAGE)             \
    X(RIS, 00445, STORAGE) X(IIS, 00440, STORAGE) X(ONT, 00446, STORAGE) X(OFT, 00444, STORAGE)    \
    X(SIR, 00055, MASK) X(SIL, 04055, MASK) X(RIR, 00057, MASK) X(RIL, 04057, MASK)                \
    X(IIR, 00051, MASK) X(IIL, 04051, MASK) X(RNT, 00056, MASK) X(LNT, 04056, MASK)                \
    X(RFT, 00054, MASK) X(LFT, 04054, MASK) X(PSE, 00760, DIRECT) X(MSE, 04760, DIRECT)

// Those of control.h, but for the ones that name a channel.
#define IBM709_CONTROL_INSTRUCTIONS(X)                                                             \
    X(HTR, 00000, STORAGE) X(HPR, 00420, DIRECT) X(XEC, 00522, STORAGE) X(ESNT, 04021, STORAGE)    \
    X(ENB, 00564, STORAGE) X(RDS, 00762, DIRECT) X(WRS, 00766, DIRECT) X(BSF, 04764, DIRECT)       \
    X(LDA, 00460, STORAGE) X(CPY, 00700, STORAGE) X(CAD, 04700, STORAGE)

// What PSE does, and with 04000 MSE, by its address.
#define IBM709_SENSE_INSTRUCTIONS(X)                                                               \
    X(CLM, 00000) X(LBT, 00001) X(CHS, 00002) X(SSP, 00003) X(ENK, 00004) X(IOT, 00005)            \
    X(COM, 00006) X(ETM, 00007) X(RND, 00010) X(FRN, 00011) X(DCT, 00012) X(RCT, 00014)            \
    X(CFF, 00030) X(SLF, 00140) X(PBT, 04001) X(EFTM, 04002) X(SSM, 04003) X(LFTM, 04004)          \
    X(ESTM, 04005) X(ECTM, 04006) X(LTM, 04007) X(LSNM, 04010)

#define IBM709_ENUMERATE(name, code, form) IBM709_##name = (code),
#define IBM709_ENUMERATE_SENSE(name, address) IBM709_##name = (address),

enum {
    IBM709_PROCESSOR_INSTRUCTIONS(IBM709_ENUMERATE) IBM709_CONTROL_INSTRUCTIONS(IBM709_ENUMERATE)
    IBM709_BSR = 00764, IBM709_WEF = 00770, IBM709_REW = 00772, IBM709_MINUS = 04000,
    // For channel A.
    IBM709_TRC = 00022, IBM709_TEF = 00030, IBM709_TCO = 00060, IBM709_TCN = 04060,
    IBM709_RCH = 00540, IBM709_LCH = 00544, IBM709_SCH = 00640
};

enum { IBM709_SENSE_INSTRUCTIONS(IBM709_ENUMERATE_SENSE) IBM709_SWT = 00160 };

// A channel's commands, by their prefix.
enum {
    IBM709_IOCD, IBM709_TCH, IBM709_IORP, IBM709_IORT, IBM709_IOCP, IBM709_IOCT, IBM709_IOSP, IBM709_IOST
};
// clang-format on

#define IBM709_CHANNELS 6u

// The code for another channel, from that for channel A.
static unsigned ibm709_code_for_channel(unsigned code, unsigned channel) {
    if (code == IBM709_TCO || code == IBM709_TCN) return code + channel;
    return code + channel % 2 * IBM709_MINUS + channel / 2 * (code == IBM709_TRC ? 2 : 1);
}
