local count = 0
for i = 1, 6000 do
    for j = 1, 6000 do
        if (i + j) % 7 == 0 and j > 3 then count = count + 1 end
    end
end
print(count)
