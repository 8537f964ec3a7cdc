// The instruction set. The constants for the codes, the processor's jump table, and the names that
// the assembler and the disassembler know are all made from these lists.
#pragma once
#include "../../common/assert.h"
#include "../../common/codes709.h"
#include "word.h"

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

// Within a code.
#define IBM709_MINUS 04000u
#define IBM709_TYPE_A_BITS 03000u
#define IBM709_AFTER_PREFIX 0777u
#define IBM709_CODE_OF_PREFIX(prefix) ((prefix) << (IBM709_PREFIX_SHIFT - IBM709_CODE_SHIFT))

// clang-format off
// X(name, code, form), besides the basic ones of common/codes709.h. Each has a case in processor.h.
#define IBM709_FURTHER_INSTRUCTIONS(X)                                       \
    X(SLQ, 04620, STORAGE)    /* store the left half of the MQ */            \
    X(STP, 00630, STORAGE)    /* store prefix */                             \
    X(STD, 00622, STORAGE)    /* store decrement */                          \
    X(STT, 00625, STORAGE)    /* store tag */                                \
    X(STL, 04625, STORAGE)    /* store the location counter */               \
    X(XCL, 04130, BARE)       /* exchange the logical AC and the MQ */       \
    X(ADM, 00401, STORAGE)    /* add magnitude */                            \
    X(SBM, 04400, STORAGE)    /* subtract magnitude */                       \
    X(ACL, 00361, STORAGE)    /* add and carry logical word */               \
    X(MPR, 04200, STORAGE)    /* multiply and round */                       \
    X(VLM, 00204, STORAGE)    /* variable length multiply */                 \
    X(VDH, 00224, STORAGE)    /* variable length divide or halt */           \
    X(VDP, 00225, STORAGE)    /* variable length divide or proceed */        \
    X(UFS, 04302, STORAGE)    /* unnormalized floating subtract */           \
    X(FAM, 00304, STORAGE)    /* floating add magnitude */                   \
    X(UAM, 04304, STORAGE)    /* unnormalized add magnitude */               \
    X(FSM, 00306, STORAGE)    /* floating subtract magnitude */              \
    X(USM, 04306, STORAGE)    /* unnormalized subtract magnitude */          \
    X(UFM, 04260, STORAGE)    /* unnormalized floating multiply */           \
    X(ANS, 00320, STORAGE)    /* and to storage */                           \
    X(ORS, 04602, STORAGE)    /* or to storage */                            \
    X(ERA, 00322, STORAGE)    /* exclusive or to the AC */                   \
    X(LGR, 04765, DIRECT)     /* logical right shift */                      \
    X(CVR, 00114, DIRECT)     /* convert by replacement from the AC */       \
    X(CRQ, 04154, DIRECT)     /* convert by replacement from the MQ */       \
    X(CAQ, 04114, DIRECT)     /* convert by addition from the MQ */          \
    X(LAS, 04340, STORAGE)    /* compare the logical AC with storage */      \
    X(ZET, 00520, STORAGE)    /* storage zero test */                        \
    X(NZT, 04520, STORAGE)    /* storage not zero test */                    \
    X(TTR, 00021, STORAGE)    /* trap transfer, which is never trapped */    \
    X(TNO, 04140, TRANSFER)   /* transfer on no overflow */                  \
    X(TQO, 00161, TRANSFER)   /* transfer on MQ overflow */                  \
    X(TQP, 00162, TRANSFER)   /* transfer on MQ plus */                      \
    X(TLQ, 00040, TRANSFER)   /* transfer on low MQ */                       \
    X(STR, 05000, TYPE_A)     /* store location and trap */                  \
    X(TSX, 00074, DIRECT)     /* transfer and set index */                   \
    X(TXI, 01000, TYPE_A)     /* transfer with index incremented */          \
    X(TIX, 02000, TYPE_A)     /* transfer on index */                        \
    X(TNX, 06000, TYPE_A)     /* transfer on no index */                     \
    X(TXH, 03000, TYPE_A)     /* transfer on index high */                   \
    X(TXL, 07000, TYPE_A)     /* transfer on index low or equal */           \
    X(AXT, 00774, DIRECT)     /* address to index, true */                   \
    X(AXC, 04774, DIRECT)     /* address to index, complemented */           \
    X(LXA, 00534, DIRECT)     /* load index from address */                  \
    X(LXD, 04534, DIRECT)     /* load index from decrement */                \
    X(LAC, 00535, DIRECT)     /* load complement of address in index */      \
    X(LDC, 04535, DIRECT)     /* load complement of decrement in index */    \
    X(PAX, 00734, DIRECT)     /* place address in index */                   \
    X(PDX, 04734, DIRECT)     /* place decrement in index */                 \
    X(PAC, 00737, DIRECT)     /* place complement of address in index */     \
    X(PDC, 04737, DIRECT)     /* place complement of decrement in index */   \
    X(SXA, 00634, DIRECT)     /* store index in address */                   \
    X(SXD, 04634, DIRECT)     /* store index in decrement */                 \
    X(PXA, 00754, DIRECT)     /* place index in address */                   \
    X(LDI, 00441, STORAGE)    /* load indicators */                          \
    X(STI, 00604, STORAGE)    /* store indicators */                         \
    X(PAI, 00044, BARE)       /* place the AC in indicators */               \
    X(PIA, 04046, BARE)       /* place indicators in the AC */               \
    X(OAI, 00043, BARE)       /* or the AC to indicators */                  \
    X(RIA, 04042, BARE)       /* reset indicators from the AC */             \
    X(IIA, 00041, BARE)       /* invert indicators from the AC */            \
    X(TIO, 00042, TRANSFER)   /* transfer if indicators are on */            \
    X(TIF, 00046, TRANSFER)   /* transfer if indicators are off */           \
    X(OSI, 00442, STORAGE)    /* or storage to indicators */                 \
    X(RIS, 00445, STORAGE)    /* reset indicators from storage */            \
    X(IIS, 00440, STORAGE)    /* invert indicators from storage */           \
    X(ONT, 00446, STORAGE)    /* on test for indicators */                   \
    X(OFT, 00444, STORAGE)    /* off test for indicators */                  \
    X(SIR, 00055, MASK)       /* set indicators of the right half */         \
    X(SIL, 04055, MASK)       /* set indicators of the left half */          \
    X(RIR, 00057, MASK)       /* reset indicators of the right half */       \
    X(RIL, 04057, MASK)       /* reset indicators of the left half */        \
    X(IIR, 00051, MASK)       /* invert indicators of the right half */      \
    X(IIL, 04051, MASK)       /* invert indicators of the left half */       \
    X(RNT, 00056, MASK)       /* right half on test */                       \
    X(LNT, 04056, MASK)       /* left half on test */                        \
    X(RFT, 00054, MASK)       /* right half off test */                      \
    X(LFT, 04054, MASK)       /* left half off test */                       \
    X(XEC, 00522, STORAGE)    /* execute */                                  \
    X(ESNT, 04021, STORAGE)   /* enter storage nullification and transfer */ \
    X(ENB, 00564, STORAGE)    /* enable channel traps */                     \
    X(RDS, 00762, DIRECT)     /* read select */                              \
    X(WRS, 00766, DIRECT)     /* write select */                             \
    X(BSF, 04764, DIRECT)     /* backspace file */                           \
    X(LDA, 00460, STORAGE)    /* locate drum address */                      \
    X(CPY, 00700, STORAGE)    /* copy */                                     \
    X(CAD, 04700, STORAGE)    /* copy and add logical word */

// X(name, PSE or MSE, address), besides the basic ones.
#define IBM709_FURTHER_SENSES(X)                                     \
    X(CLM, PSE, 0000)         /* clear magnitude */                  \
    X(LBT, PSE, 0001)         /* low-order bit test */               \
    X(ENK, PSE, 0004)         /* enter keys */                       \
    X(IOT, PSE, 0005)         /* input-output check test */          \
    X(COM, PSE, 0006)         /* complement magnitude */             \
    X(ETM, PSE, 0007)         /* enter transfer trap mode */         \
    X(RND, PSE, 0010)         /* round */                            \
    X(DCT, PSE, 0012)         /* divide check test */                \
    X(RCT, PSE, 0014)         /* restore channel traps */            \
    X(CFF, PSE, 0030)         /* change film frame */                \
    X(SLF, PSE, 0140)         /* sense lights off */                 \
    X(PBT, MSE, 0001)         /* P bit test */                       \
    X(EFTM, MSE, 0002)        /* enter floating trap mode */         \
    X(LFTM, MSE, 0004)        /* leave floating trap mode */         \
    X(ESTM, MSE, 0005)        /* enter select trap mode */           \
    X(ECTM, MSE, 0006)        /* enter copy trap mode */             \
    X(LTM, MSE, 0007)         /* leave transfer trap mode */         \
    X(LSNM, MSE, 0010)        /* leave storage nullification mode */

// X(name, code for channel A). Each is a family, with a code for each channel.
#define IBM709_CHANNEL_INSTRUCTIONS(X)                                   \
    X(TCO, 00060)             /* transfer on channel in operation */     \
    X(TCN, 04060)             /* transfer on channel not in operation */ \
    X(TEF, 00030)             /* transfer on end of file */              \
    X(TRC, 00022)             /* transfer on redundancy check */         \
    X(RCH, 00540)             /* reset and load channel */               \
    X(LCH, 00544)             /* load channel */                         \
    X(SCH, 00640)             /* store channel */

// X(name, prefix): what a channel obeys. The last letter says what it does afterwards: disconnect,
// proceed to the next command, or transfer to the one that an LCH gives.
#define IBM709_CHANNEL_COMMANDS(X)                                                           \
    X(IOCD, 0)                /* move `count` words */                                       \
    X(TCH, 1)                 /* take the next command from the address */                   \
    X(IORP, 2)                /* move at most `count` words, and pass to the record's end */ \
    X(IORT, 3)                                                                               \
    X(IOCP, 4)                /* move `count` words */                                       \
    X(IOCT, 5)                                                                               \
    X(IOSP, 6)                /* move `count` words, or fewer if the record ends */          \
    X(IOST, 7)

#define IBM709_INSTRUCTIONS(X) LIB_BASIC_INSTRUCTIONS_OF_709(X) IBM709_FURTHER_INSTRUCTIONS(X)
#define IBM709_SENSES(X) LIB_BASIC_SENSES_OF_709(X) IBM709_FURTHER_SENSES(X)

// A sense is known by its address, together with the sign of its code.
#define IBM709_SENSE(code, address) (((code) & IBM709_MINUS) | (address))

#define IBM709_ENUMERATE(name, code) IBM709_##name = (code),
#define IBM709_ENUMERATE_CODE(name, code, form) IBM709_##name = (code),
#define IBM709_ENUMERATE_SENSE(name, code, address) \
    IBM709_##name = IBM709_SENSE(IBM709_##code, address),

enum {
    IBM709_INSTRUCTIONS(IBM709_ENUMERATE_CODE)
    IBM709_CHANNEL_INSTRUCTIONS(IBM709_ENUMERATE)
    // These three have no row, since their names in the assembler include a tape's address.
    IBM709_BSR = 00764, // backspace record
    IBM709_WEF = 00770, // write end of file
    IBM709_REW = 00772  // rewind
};
enum { IBM709_SENSES(IBM709_ENUMERATE_SENSE) };
enum { IBM709_CHANNEL_COMMANDS(IBM709_ENUMERATE) };
// clang-format on

// The senses that take a number, which is added to these addresses.
#define IBM709_LIGHTS_ADDRESS 0140u
#define IBM709_SWITCHES_ADDRESS 0160u
#define IBM709_PUNCH_EXITS_ADDRESS 0340u
#define IBM709_PRINTER_EXITS_ADDRESS 0360u

// Two bits of a command's tag.
#define IBM709_COMMAND_IS_INDIRECT (UINT64_C(4) << IBM709_TAG_SHIFT)
#define IBM709_COMMAND_SKIPS_STORAGE (UINT64_C(2) << IBM709_TAG_SHIFT)

#define IBM709_CHANNELS 6u

LIB_INLINE bool ibm709_is_type_a(unsigned code) {
    return (code & IBM709_TYPE_A_BITS) != 0;
}

// The code; but an instruction of type A has only a prefix for that.
LIB_INLINE unsigned ibm709_operation_of(uint64_t word) {
    unsigned code = ibm709_code_of(word);
    return ibm709_is_type_a(code) ? code & ~IBM709_AFTER_PREFIX : code;
}

// The code in a family for a channel, which counts from 0. TCO and TCN simply count up. The others
// pair the channels: A and B differ by their sign, and so do C and D, and E and F.
static unsigned ibm709_code_for_channel(unsigned family, unsigned channel) {
    LIB_ASSERT(channel < IBM709_CHANNELS);
    if (family == IBM709_TCO || family == IBM709_TCN) return family + channel;
    unsigned from_pair_to_pair = family == IBM709_TRC ? 2 : 1;
    unsigned sign = channel % 2 == 1 ? IBM709_MINUS : 0;
    return sign | (family + channel / 2 * from_pair_to_pair);
}

#define IBM709_LIST_CODE(name, code) (code),

// Gives the family of a code that names a channel, and that channel. Any other code is given back,
// with IBM709_CHANNELS for its channel.
static unsigned ibm709_family_of(unsigned code, unsigned *channel) {
    static const uint16_t families[] = {IBM709_CHANNEL_INSTRUCTIONS(IBM709_LIST_CODE)};
    const unsigned same_in_family = 0770;
    for (size_t i = 0; i < LIB_COUNT(families); i++) {
        if ((code & same_in_family) != (families[i] & same_in_family)) continue;
        for (*channel = 0; *channel < IBM709_CHANNELS; ++*channel) {
            if (ibm709_code_for_channel(families[i], *channel) == code) return families[i];
        }
    }
    *channel = IBM709_CHANNELS;
    return code;
}
