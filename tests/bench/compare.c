// compare LABEL OURS PEER [RUNS]: runs two shell commands in turn, checks that they print the
// same, and prints a table row with their median CPU times, the ratio and their peak memory.
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): asks libc for wait4
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_RUNS = 99 };

typedef struct {
    const char *command;
    double seconds[MOST_RUNS];
    long peak_kib;
    unsigned long long output_hash, output_length;
} contender;

static void run_once(contender *side, int run) {
    FILE *output = tmpfile();
    if (!output) exit(2);
    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(output), 1);
        execl("/bin/sh", "sh", "-c", side->command, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
        fprintf(stderr, "compare: failed: %s\n", side->command);
        exit(1);
    }
    side->seconds[run] = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                         (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    if (usage.ru_maxrss > side->peak_kib) side->peak_kib = usage.ru_maxrss;
    side->output_hash = side->output_length = 0;
    rewind(output);
    for (int byte; (byte = getc(output)) != EOF; side->output_length++) {
        side->output_hash = (side->output_hash ^ (unsigned)byte) * 1099511628211u;
    }
    fclose(output);
}

static int by_value(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(contender *side, int runs) {
    qsort(side->seconds, (size_t)runs, sizeof side->seconds[0], by_value);
    return side->seconds[runs / 2];
}

int main(int argc, char **argv) {
    int runs = argc > 4 ? atoi(argv[4]) : 5;
    if (argc < 4 || runs < 1 || runs > MOST_RUNS) return 2;
    contender ours = {.command = argv[2]}, peer = {.command = argv[3]};
    for (int run = 0; run < runs; run++) {
        run_once(&ours, run);
        run_once(&peer, run);
        if (ours.output_hash != peer.output_hash || ours.output_length == 0) {
            fprintf(stderr, "compare: %s: the results differ, or are empty\n", argv[1]);
            return 1;
        }
    }
    double our_time = median(&ours, runs), peer_time = median(&peer, runs);
    printf("| %s | %.3f | %.3f | %.2f | %.1f | %.1f |\n", argv[1], our_time, peer_time,
           peer_time / our_time, (double)ours.peak_kib / 1024, (double)peer.peak_kib / 1024);
    return 0;
}
