// The commands of the syntaxm tool that work on Hanford and Jones's definitions (.dyn).
#ifndef SYNTAXM_DYNAMIC_H
#define SYNTAXM_DYNAMIC_H

#include "../syntaxm.h"
#include "tool.h"

#define DYNAMIC_HELP ""

// Runs `command` and returns true, or returns false if it is not one of these.
static bool dynamic_command(const char *command, tool_exit *status) {
    (void)command;
    *status = TOOL_BAD_USAGE;
    return false;
}

#endif
