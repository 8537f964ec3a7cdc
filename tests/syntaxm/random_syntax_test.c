// Random syntax programs, with the settings that users have.
#include "random_syntax.h"

static void verdicts_and_output_agree(void) {
    try_random_programs(check_cases(2000));
}

int main(void) {
    RUN(verdicts_and_output_agree);
    return check_status();
}
