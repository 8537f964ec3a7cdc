// Random syntax programs, with every call worth remembering and a narrow window, so that short
// texts reach what only long ones do otherwise.
#define SXM_COSTLY 0
#define SXM_WINDOW 4
#include "random_syntax.h"

static void results_are_recalled_and_windows_narrowed(void) {
    int count = check_cases(2000);
    try_random_programs(count);
    CHECK(reached.recalls > 2 * count);
    CHECK(reached.straightened > count / 5);
    CHECK(!SXM_FAST || reached.narrowed > count / 10);
}

int main(void) {
    RUN(results_are_recalled_and_windows_narrowed);
    return check_status();
}
