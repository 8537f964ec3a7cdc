local function escapes(a, b)
    local x, y = 0.0, 0.0
    for _ = 1, 200 do
        x, y = x * x - y * y + a, 2 * x * y + b
        if x * x + y * y > 4 then return true end
    end
    return false
end
local inside = 0
for row = 0, 599 do
    for column = 0, 599 do
        if not escapes(column / 200 - 2, row / 200 - 1.5) then inside = inside + 1 end
    end
end
print(inside)
