-- Methods that are inherited and overridden, on three kinds of object.

local function class(base)
  local new = setmetatable({}, base)
  new.__index = new
  return new
end

local Shape = class(nil)
function Shape:cost(rate) return self:area() * rate + self:corners() end
function Shape:corners() return 4 end

local Rectangle = class(Shape)
function Rectangle:area() return self.width * self.height end

local Square = class(Rectangle)
function Square:area() return self.width * self.width end

local Triangle = class(Shape)
function Triangle:area() return self.width * self.height // 2 end
function Triangle:corners() return 3 end

local function main()
  local kinds, shapes = { Rectangle, Square, Triangle }, {}
  for i = 0, 299 do
    shapes[i + 1] = setmetatable({ width = i + 1, height = i % 7 + 1 }, kinds[i % 3 + 1])
  end
  local total = 0
  for round = 0, 15999 do
    for _, one in ipairs(shapes) do total = total + one:cost(round % 5) end
  end
  return total
end

local start = os.clock()
print(main())
print(os.clock() - start)
