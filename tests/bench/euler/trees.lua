local function tree(depth) if depth == 0 then return {} else return {tree(depth - 1), tree(depth - 1)} end end
local function size(t) if #t == 0 then return 1 else return 1 + size(t[1]) + size(t[2]) end end
local total = 0
for _ = 1, 100 do total = total + size(tree(14)) end
print(total)
