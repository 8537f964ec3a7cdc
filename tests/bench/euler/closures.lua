local function each(last, body)
    local v = 0
    while v < last do v = v + 1; body(v) end
end
local n = 200
local function product(x, y)
    local z = {}
    each(n, function(i)
        z[i] = {}
        each(n, function(j)
            local sum = 0
            each(n, function(k) sum = sum + x[i][k] * y[k][j] end)
            z[i][j] = sum
        end)
    end)
    return z
end
local a = {}
each(n, function(i) a[i] = {}; each(n, function(j) a[i][j] = i - j end) end)
print(product(a, a)[n][1])
