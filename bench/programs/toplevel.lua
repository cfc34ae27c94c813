-- Loops at the top of a script, on its own variables: the longest Collatz chain.

local start = os.clock()
local longest, steps = 0, 0
for first = 1, 100000 do
  local n, length = first, 0
  while n ~= 1 do
    if n % 2 == 0 then n = n // 2 else n = 3 * n + 1 end
    length = length + 1
  end
  steps = steps + length
  if length > longest then longest = length end
end
print(longest .. " " .. steps)
print(os.clock() - start)
