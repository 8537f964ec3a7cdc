// The two halves of wweuler.h.
#pragma once
#include "precedence/contents.h"
#include "euler/contents.h"
