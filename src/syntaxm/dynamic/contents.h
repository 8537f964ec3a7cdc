// The files of the dynamic syntax, in reading order.
#pragma once
#include "api.h"
