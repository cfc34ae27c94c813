-- Allocation: many short-lived binary trees beside one that lasts.

local function grow(depth)
  if depth == 0 then return {} end
  return { left = grow(depth - 1), right = grow(depth - 1) }
end

local function nodes(tree)
  if tree.left == nil then return 1 end
  return 1 + nodes(tree.left) + nodes(tree.right)
end

local function main()
  local lasting = grow(16)
  local total = 0
  for round = 1, 300 do total = total + nodes(grow(8 + round % 6)) end
  return total + nodes(lasting)
end

local start = os.clock()
print(main())
print(os.clock() - start)
