// Hanford and Jones's dynamic syntax: texts that keep a language's context conditions.
#pragma once
#include "../../common/api.h"

typedef struct sxm_dyn_definition sxm_dyn_definition;
