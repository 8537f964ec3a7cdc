local total = 0
for _ = 1, 500 do
    local a = {}
    for i = 1, 20000 do a[#a + 1] = i * 2 end
    total = total + a[#a]
end
print(total)
