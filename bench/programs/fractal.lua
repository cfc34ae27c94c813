-- Float arithmetic in a tight loop: how soon points escape the Mandelbrot set.

local function escape(cx, cy)
  local x, y = 0.0, 0.0
  for step = 0, 99 do
    if x * x + y * y > 4 then return step end
    x, y = x * x - y * y + cx, 2 * x * y + cy
  end
  return 100
end

local function main()
  local size, total = 500, 0
  for row = 0, size - 1 do
    for column = 0, size - 1 do
      total = total + escape(3 * column / size - 2, 2 * row / size - 1)
    end
  end
  return total
end

local start = os.clock()
print(main())
print(os.clock() - start)
