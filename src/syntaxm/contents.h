// The files of syntaxm.h, in reading order.
#pragma once
#include "dynamic/contents.h"
