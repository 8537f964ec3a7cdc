// The two halves of syntaxm.h.
#pragma once
#include "glennie/contents.h"
#include "dynamic/contents.h"
