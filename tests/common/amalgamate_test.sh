#!/bin/sh
# amalgamate.sh, on a small project of its own.
. tests/check.sh

project=$SCRATCH/project
mkdir -p "$project/src/vwg"
cp amalgamate.sh "$project"
cp -R src/common "$project/src"
printf '// Top.\n#pragma once\n#include "../common/api.h"\nLIB_API lib_status vwg_one(void);\n' \
    >"$project/src/vwg/api.h"
printf '#include "one.h"\n' >"$project/src/vwg/contents.h"
printf '#include "api.h"\n#include "../common/error.h"\nLIB_API lib_status vwg_one(void) { return lib_fail_memory(NULL); }\n' \
    >"$project/src/vwg/one.h"
cat >"$project/main.c" <<'END'
#include "vwg.h"
#define VWG_IMPLEMENTATION
#include "vwg.h"
#include "vwg.h"
int main(void) { return vwg_one() != VWG_OUT_OF_MEMORY; }
END

expect_error 'a missing header is stale' 1 'vwg.h is stale' sh "$project/amalgamate.sh" --check
check 'writes the header' sh "$project/amalgamate.sh"
check 'a fresh header passes' sh "$project/amalgamate.sh" --check
check 'the header compiles, included three times' compile -o "$project/main" "$project/main.c"
check 'and runs' "$project/main"
expect 'no shared name keeps its placeholder' 1 '' grep -E 'lib_|LIB_|LIBRARY_' "$project/vwg.h"
echo '// more' >>"$project/src/vwg/one.h"
expect_error 'an edit makes it stale' 1 'vwg.h is stale' sh "$project/amalgamate.sh" --check
: >"$project/src/vwg/lost.h"
expect_error 'a file that nothing includes' 1 'nothing includes src/vwg/lost.h' sh "$project/amalgamate.sh"
