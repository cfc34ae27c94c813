-- Recursive calls on integers.

local function fib(n)
  if n < 2 then return n end
  return fib(n - 1) + fib(n - 2)
end

local function paths(right, down)
  if right == 0 or down == 0 then return 1 end
  return paths(right - 1, down) + paths(right, down - 1)
end

local function main() return fib(34) + paths(12, 12) end

local start = os.clock()
print(main())
print(os.clock() - start)
