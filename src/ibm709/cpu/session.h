// One call on the machine, and how any part of the machine stops it.
#pragma once
#include "../../common/error.h"
#include "../api.h"

// Only the first stop counts, so a failure need not be tested at every step.
typedef struct ibm709_session {
    ibm709_machine *machine;
    lib_error *error;
    ibm709_stop stop; // IBM709_STEPS_SPENT while there is no other
} ibm709_session;

LIB_INLINE bool ibm709_has_stopped(const ibm709_session *session) {
    return session->stop != IBM709_STEPS_SPENT;
}

// Stops the machine. Returns where to write the rest of the cause.
static lib_output ibm709_stop_for(ibm709_session *session, ibm709_stop stop, const char *cause) {
    LIB_ASSERT(stop != IBM709_STEPS_SPENT);
    if (ibm709_has_stopped(session)) return lib_message(NULL);
    session->stop = stop;
    lib_fail_plain(session->error, stop == IBM709_HALTED ? LIB_OK : LIB_REJECTED, cause);
    return lib_message(session->error);
}
