-- Loops over lists: a sieve of primes, and an insertion sort.

local function primes(limit)
  local crossed, found = {}, {}
  for n = 1, limit do crossed[n] = false end
  for n = 2, limit do
    if not crossed[n] then
      found[#found + 1] = n
      for multiple = n * n, limit, n do crossed[multiple] = true end
    end
  end
  return found
end

local function insertionSort(xs)
  for i = 2, #xs do
    local item, j = xs[i], i
    while j > 1 and xs[j - 1] > item do
      xs[j] = xs[j - 1]
      j = j - 1
    end
    xs[j] = item
  end
end

local function main()
  local total = 0
  for round = 1, 30 do
    local found, xs = primes(200000), {}
    for i = 1, 1000 do xs[i] = found[i] * 7919 % 1009 end
    insertionSort(xs)
    total = total + #found + xs[round * 30 + 1]
  end
  return total
end

local start = os.clock()
print(main())
print(os.clock() - start)
