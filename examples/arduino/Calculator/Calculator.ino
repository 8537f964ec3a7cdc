// A calculator on the serial port of an Arduino Mega: type 2 * (3 + 4) and press Enter.
// Copy syntaxm.h into this folder. Constants live in RAM on an AVR, and the static switch lets the
// compiler drop those that are not used.
#define SYNTAXM_STATIC
#define SYNTAXM_IMPLEMENTATION
#include "syntaxm.h"

// Made by: syntaxm tables examples/grammars/calculator.sxm --name calculator
#include "calculator_tables.h"

static sxm_machine *machine;
static sxm_error error;
static char line[80];

static const char *apply(void *, const sxm_item *item, sxm_value *values) {
    double &result = values[0].real;
    if (!strcmp(item->data, "number")) result = atof(line + item->start);
    if (!strcmp(item->data, "negate")) result = -result;
    if (!strcmp(item->data, "add")) result += values[1].real;
    if (!strcmp(item->data, "subtract")) result -= values[1].real;
    if (!strcmp(item->data, "multiply")) result *= values[1].real;
    if (!strcmp(item->data, "divide")) result /= values[1].real;
    return isfinite(result) ? NULL : "this has no value";
}

static void calculate() {
    sxm_value result;
    if (!machine || sxm_translate(machine, line, strlen(line), &error) ||
        sxm_evaluate(machine, apply, NULL, &result, &error)) {
        Serial.println(error.message);
    } else {
        Serial.println(result.real);
    }
}

void setup() {
    static char memory[2048];
    Serial.begin(115200);
    Serial.setTimeout(1000000);
    machine = sxm_open(memory, sizeof memory, &calculator, &error);
    Serial.print(strcpy(line, "2 * (3 + 4)"));
    Serial.print(" = ");
    calculate();
}

void loop() {
    line[Serial.readBytesUntil('\n', line, sizeof line - 1)] = '\0';
    if (line[0]) calculate();
}
