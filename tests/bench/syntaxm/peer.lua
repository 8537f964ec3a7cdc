-- peer.lua FORMAT INPUT: matches the input five times.
local lpeg = require "lpeg"
local P, R, S, V = lpeg.P, lpeg.R, lpeg.S, lpeg.V
local space, digit, hex = S " \t\n\r" ^ 0, R "09", R("09", "af", "AF")
local text = '"' * ((1 - S '"\\' - R "\0\31") ^ 1 + "\\" * (S '"\\/bfnrt' + "u" * hex * hex * hex * hex)) ^ 0 * '"'
local number = P "-" ^ -1 * ("0" + R "19" * digit ^ 0) * ("." * digit ^ 1) ^ -1 * (S "Ee" * S "+-" ^ -1 * digit ^ 1) ^ -1
local member = text * space * ":" * space * V "value"
local field = '"' * ((1 - P '"') ^ 1 + '""') ^ 0 * '"' + (1 - S ',"\n') ^ 0
local formats = {
    json = space * P {
        "value",
        value = (text + number + V "object" + V "array" + "true" + "false" + "null") * space,
        object = "{" * space * ("}" + member * ("," * space * member) ^ 0 * "}"),
        array = "[" * space * ("]" + V "value" * ("," * space * V "value") ^ 0 * "]"),
    },
    arithmetic = (P {
        "sum",
        sum = V "product" * (S "+-" * V "product") ^ 0,
        product = V "factor" * (S "*/" * V "factor") ^ 0,
        factor = P " " ^ 0 * (digit ^ 1 + R "az" ^ 1 + "(" * V "sum" * ")") * P " " ^ 0,
    } * "\n") ^ 0,
    csv = (field * ("," * field) ^ 0 * "\n") ^ 0,
}
lpeg.setmaxstack(1000000)
local input, whole = io.open(arg[2], "rb"):read "a", formats[arg[1]] * -1
for _ = 1, 5 do assert(whole:match(input)) end
print "matches"
