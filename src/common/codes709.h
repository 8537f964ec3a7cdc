// The codes of the IBM 709's basic instructions: those that compiled arithmetic needs. ibm709.h
// adds the rest to these lists. A code is a word's first 12 bits, in which 04000 is the minus sign.
#pragma once

#define LIB_CODE_SHIFT_OF_709 24

// clang-format off
// X(name, code, form). The form says what the other bits mean: see ibm709_form.
#define LIB_BASIC_INSTRUCTIONS_OF_709(X)                        \
    X(CLA, 00500, STORAGE)    /* clear and add */               \
    X(CLS, 00502, STORAGE)    /* clear and subtract */          \
    X(CAL, 04500, STORAGE)    /* clear and add logical word */  \
    X(LDQ, 00560, STORAGE)    /* load the MQ */                 \
    X(STO, 00601, STORAGE)    /* store */                       \
    X(SLW, 00602, STORAGE)    /* store logical word */          \
    X(STQ, 04600, STORAGE)    /* store the MQ */                \
    X(STZ, 00600, STORAGE)    /* store zero */                  \
    X(STA, 00621, STORAGE)    /* store address */               \
    X(XCA, 00131, BARE)       /* exchange the AC and the MQ */  \
    X(PXD, 04754, DIRECT)     /* place index in decrement */    \
    X(ADD, 00400, STORAGE)    /* add */                         \
    X(SUB, 00402, STORAGE)    /* subtract */                    \
    X(MPY, 00200, STORAGE)    /* multiply */                    \
    X(DVH, 00220, STORAGE)    /* divide or halt */              \
    X(DVP, 00221, STORAGE)    /* divide or proceed */           \
    X(FAD, 00300, STORAGE)    /* floating add */                \
    X(UFA, 04300, STORAGE)    /* unnormalized floating add */   \
    X(FSB, 00302, STORAGE)    /* floating subtract */           \
    X(FMP, 00260, STORAGE)    /* floating multiply */           \
    X(FDH, 00240, STORAGE)    /* floating divide or halt */     \
    X(FDP, 00241, STORAGE)    /* floating divide or proceed */  \
    X(ANA, 04320, STORAGE)    /* and to the AC */               \
    X(ORA, 04501, STORAGE)    /* or to the AC */                \
    X(ALS, 00767, DIRECT)     /* shift the AC left */           \
    X(ARS, 00771, DIRECT)     /* shift the AC right */          \
    X(LLS, 00763, DIRECT)     /* long left shift */             \
    X(LRS, 00765, DIRECT)     /* long right shift */            \
    X(LGL, 04763, DIRECT)     /* logical left shift */          \
    X(RQL, 04773, DIRECT)     /* rotate the MQ left */          \
    X(CAS, 00340, STORAGE)    /* compare the AC with storage */ \
    X(TRA, 00020, TRANSFER)   /* transfer */                    \
    X(TZE, 00100, TRANSFER)   /* transfer on zero */            \
    X(TNZ, 04100, TRANSFER)   /* transfer on no zero */         \
    X(TPL, 00120, TRANSFER)   /* transfer on plus */            \
    X(TMI, 04120, TRANSFER)   /* transfer on minus */           \
    X(TOV, 00140, TRANSFER)   /* transfer on overflow */        \
    X(NOP, 00761, DIRECT)     /* no operation */                \
    X(HTR, 00000, STORAGE)    /* halt and transfer */           \
    X(HPR, 00420, DIRECT)     /* halt and proceed */            \
    X(PSE, 00760, DIRECT)     /* plus sense */                  \
    X(MSE, 04760, DIRECT)     /* minus sense */

// X(name, PSE or MSE, address). The address says what these two do.
#define LIB_BASIC_SENSES_OF_709(X)                 \
    X(CHS, PSE, 0002)         /* change sign */    \
    X(SSP, PSE, 0003)         /* set sign plus */  \
    X(SSM, MSE, 0003)         /* set sign minus */ \
    X(FRN, PSE, 0011)         /* floating round */
// clang-format on
