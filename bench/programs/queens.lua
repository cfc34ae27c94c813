-- A backtracking search by an object that a constructor makes.

local Board = {}
Board.__index = Board

function Board.new(size)
  return setmetatable({ size = size, columns = {}, rising = {}, falling = {} }, Board)
end

function Board:free(row, column)
  return not (self.columns[column] or self.rising[row + column]
    or self.falling[row - column + self.size])
end

function Board:mark(row, column, taken)
  self.columns[column] = taken
  self.rising[row + column] = taken
  self.falling[row - column + self.size] = taken
end

function Board:solutions(row)
  if row > self.size then return 1 end
  local found = 0
  for column = 1, self.size do
    if self:free(row, column) then
      self:mark(row, column, true)
      found = found + self:solutions(row + 1)
      self:mark(row, column, false)
    end
  end
  return found
end

local function main()
  local total = 0
  for size = 8, 12 do total = total + Board.new(size):solutions(1) end
  return total
end

local start = os.clock()
print(main())
print(os.clock() - start)
