-- Closures that are made, composed and called, one of them with state.

local function counter()
  local count = 0
  return function(step)
    count = count + step
    return count
  end
end

local function adder(amount) return function(x) return x + amount end end

local function compose(first, second) return function(x) return second(first(x)) end end

local function main()
  local total = 0
  for round = 0, 199999 do
    local tick = counter()
    local shift = compose(adder(round), adder(3))
    for i = 0, 19 do total = total + shift(tick(i)) % 11 end
  end
  return total
end

local start = os.clock()
print(main())
print(os.clock() - start)
