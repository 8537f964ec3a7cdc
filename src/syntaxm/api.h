// syntaxm.h: the syntax machine and dynamic syntax.
#pragma once
#include "../common/api.h"
#include "dynamic/api.h"
