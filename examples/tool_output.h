// The one way in which the tools write a file. Include this before any other header, since it asks
// the C library for POSIX's calls.
#ifndef TOOL_OUTPUT_H
#define TOOL_OUTPUT_H

#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier): the name is POSIX's
#endif
#include "tool.h"

// Says why the last call failed. Returns false.
TOOL_FUNCTION bool tool_cannot_write(const char *path) {
    const char *cause = strerror(errno);
    tool_clear_progress();
    fprintf(stderr, "%s: cannot write %s: %s\n", tool.name, path, cause);
    return false;
}

TOOL_FUNCTION bool tool_write_and_close(FILE *stream, const void *bytes, size_t length) {
    if (!stream) return false;
    bool is_written = !length || fwrite(bytes, 1, length, stream) == length;
    return fclose(stream) == 0 && is_written;
}

#if TOOL_HAS_POSIX
TOOL_FUNCTION const char *tool_last_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

// Makes the path of `name` in the folder that holds `path`.
TOOL_FUNCTION const char *tool_beside(char result[FILENAME_MAX], const char *path,
                                      const char *name) {
    int folder_length = (int)(tool_last_part(path) - path);
    if (snprintf(result, FILENAME_MAX, "%.*s%s", folder_length, path, name) >= FILENAME_MAX)
        result[0] = '\0'; // the path of no file
    return result;
}

// A regular file is replaced by a whole new one, so that a failure never spoils what was there.
// A link, a FIFO or a device must stay what it is, so it is written in place.
TOOL_FUNCTION bool tool_put_file(const char *path, const void *bytes, size_t length) {
    struct stat old;
    bool exists = lstat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return tool_write_and_close(fopen(path, "wb"), bytes, length);
    if (exists && access(path, W_OK) != 0) return false;

    char draft[FILENAME_MAX];
    tool_beside(draft, path, ".draft-XXXXXX");
    int descriptor = mkstemp(draft);
    if (descriptor < 0) return false;
    mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, exists ? old.st_mode & 0777 : 0666 & ~mask); // some disks keep no modes
    if (tool_write_and_close(fdopen(descriptor, "wb"), bytes, length) && rename(draft, path) == 0)
        return true;

    int cause = errno;
    remove(draft);
    errno = cause;
    return false;
}

// Ends the tool now, and not after a long job, if tool_write_file would be refused.
TOOL_FUNCTION void tool_check_writable(const char *path) {
    if (strcmp(path, "-") == 0) return;
    char folder[FILENAME_MAX];
    struct stat old;
    bool exists = lstat(path, &old) == 0, is_replaced = !exists || S_ISREG(old.st_mode);
    if (stat(path, &old) == 0 && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
    } else if (access(path, W_OK) == 0 || errno == ENOENT) {
        if (!is_replaced || access(tool_beside(folder, path, "."), W_OK) == 0) return;
    }
    tool_cannot_write(path);
    exit(TOOL_BAD_USAGE);
}

// Where a write would land, if that is a file still to be made and `path` is a link to it.
TOOL_FUNCTION const char *tool_end_of_links(char result[FILENAME_MAX], const char *path) {
    const int most_links = 40;
    snprintf(result, FILENAME_MAX, "%s", path);
    for (int i = 0; i < most_links; i++) {
        char target[FILENAME_MAX], next[FILENAME_MAX];
        ssize_t length = readlink(result, target, sizeof target - 1);
        if (length < 0) break;
        target[length] = '\0';
        snprintf(result, FILENAME_MAX, "%s",
                 *target == '/' ? target : tool_beside(next, result, target));
    }
    return result;
}

// Would a write to one of these paths lose what the other holds? A device or a pipe loses nothing.
TOOL_FUNCTION bool tool_same_file(const char *one, const char *other) {
    struct stat first, second;
    bool first_exists = stat(one, &first) == 0, second_exists = stat(other, &second) == 0;
    if (first_exists != second_exists || (first_exists && !S_ISREG(first.st_mode))) return false;
    if (!first_exists) {
        // Two files that are still to be made are one if their names and their folders are.
        char folder[FILENAME_MAX], ends[2][FILENAME_MAX];
        one = tool_end_of_links(ends[0], one);
        other = tool_end_of_links(ends[1], other);
        if (strcmp(tool_last_part(one), tool_last_part(other)) != 0) return false;
        if (stat(tool_beside(folder, one, "."), &first) != 0) return false;
        if (stat(tool_beside(folder, other, "."), &second) != 0) return false;
    }
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

#define TOOL_MAKE_FOLDER(path) ((void)mkdir(path, 0777))
#else
// ISO C cannot tell one kind of file from another.
#define tool_put_file(path, bytes, length) tool_write_and_close(fopen(path, "wb"), bytes, length)
#define tool_check_writable(path) ((void)(path))
#define tool_same_file(one, other) (strcmp(one, other) == 0)
#define TOOL_MAKE_FOLDER(path) ((void)(path))
#endif

// Writes a whole file; "-" is standard output. If that fails, it says why and returns false.
TOOL_FUNCTION bool tool_write_file(const char *path, const void *bytes, size_t length) {
    if (strcmp(path, "-") != 0)
        return tool_put_file(path, bytes, length) || tool_cannot_write(path);
    bool is_written = !length || tool_write(stdout, (const char *)bytes, length);
    return (is_written && fflush(stdout) == 0) || tool_cannot_write("the output");
}

#endif
