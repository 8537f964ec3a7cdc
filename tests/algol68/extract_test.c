// Extracting rules from pages in the Report's markup. The grammar here is our own.
#include "../../examples/algol68/extract.h"
#include "../../vwg.h"
#include "../check.h"

static unsigned char buffer[1 << 16];
static check_buffer rules;
static size_t count;
static vwg_error error;

static const char toy_page[] =
    "<html><body><h3><a name=11></a>1.1. Tunes</h3>\r\n"
    "<p><a name=11A></a>A)  <b>NOTE</b> {<a href=\"#11b\">b</a> }<b> :: do ; re.</b> {A "
    "remark.}\r\n"
    "<br><a name=11a></a>a) <b>tune {-} : NOTE sound</b> {b}<b>, tune ;\nNOTE sound</b>\n"
    "<BR><A NAME=\"11b\"></A>b) <B>do&nbsp;sound : EMPTY.</B>\n"
    "<br><a name=11c></a>c) <b>*noise : re sound</b> {b}<b>.</b>\n"
    "<br><a name=11d></a>d) A <b>tune</b> is played thus: loudly.\n"
    "<pre>{Examples: <a name=11a></a>a) do re\n<a name=11A></a>A) MODE T = [1 : 2] INT;}</pre>\n"
    "<!-- <a name=11e></a>e) <b>hidden : rule.</b> --> 1 < 2 & 3\n"
    "<p><a name=12a></a>a) <b>tunes</b> end.</body></html>";

static vwg_status extract_within(size_t size, const char *page, size_t length) {
    a68_memory memory = {buffer, buffer + size};
    return a68_extract(&memory, page, length, check_capture, check_clear(&rules), &count, &error);
}

static vwg_status extract(const char *page) {
    return extract_within(sizeof buffer, page, strlen(page));
}

static void rules_are_told_from_prose(void) {
    CHECK_EQUAL(extract(toy_page), VWG_OK);
    CHECK_EQUAL(count, 4);
    CHECK_TEXT(rules.text, "A) {11A} NOTE {b } :: do ; re.\n"
                           "a) {11a} tune {-} : NOTE sound {b} , tune ; NOTE sound .\n"
                           "b) {11b} do sound : EMPTY.\n"
                           "c) {11c} *noise : re sound {b} .\n");
    CHECK(vwg_load(buffer, sizeof buffer, rules.text, rules.length, &error));
}

static void a_page_may_have_no_rules(void) {
    CHECK(extract("") == VWG_OK && count == 0);
    CHECK(extract("<p>Not found. <a name=") == VWG_OK && count == 0 && rules.length == 0);
}

static void references_stay_comments(void) {
    CHECK_EQUAL(extract("<a name=1a></a>a) <b>x {! y {z} &#125;} } : y.</b>"), VWG_OK);
    CHECK_TEXT(rules.text, "a) {1a} x {y z } : y.\n");
}

static void a_damaged_page_is_refused(void) {
    CHECK_EQUAL(extract("\n<a name=1a></a>a) <b>x : y, z"), VWG_INVALID);
    CHECK_EQUAL(error.line, 2);
    CHECK_EQUAL(extract("<a name=1a></a>a) <b>x : y {b.<br><a name=1b></a>b) y : z.</b>"),
                VWG_INVALID);
    for (size_t length = 0; length < sizeof toy_page; length++) {
        vwg_status status = extract_within(sizeof buffer, toy_page, length);
        CHECK(status == VWG_OK || status == VWG_INVALID);
    }
}

static void failures_of_the_host_are_reported(void) {
    CHECK_EQUAL(extract_within(20, toy_page, strlen(toy_page)), VWG_OUT_OF_MEMORY);

    char bytes[40];
    a68_text text = a68_open_text(bytes, sizeof bytes);
    a68_memory memory = {buffer, buffer + sizeof buffer};
    CHECK_EQUAL(a68_extract(&memory, toy_page, strlen(toy_page), a68_collect, &text, &count, NULL),
                VWG_IO_FAILED);
}

int main(void) {
    RUN(rules_are_told_from_prose);
    RUN(a_page_may_have_no_rules);
    RUN(references_stay_comments);
    RUN(a_damaged_page_is_refused);
    RUN(failures_of_the_host_are_reported);
    return check_status();
}
