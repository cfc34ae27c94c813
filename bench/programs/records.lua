-- A pipeline over records: filter, map, group, sum and sort.

local regions = { "north", "south", "east", "west", "centre" }

local function best(orders, least)
  local chosen, valued, groups, totals = {}, {}, {}, {}
  for _, row in ipairs(orders) do
    if row.quantity >= least and row.price < 90 then chosen[#chosen + 1] = row end
  end
  for i, row in ipairs(chosen) do
    valued[i] = { place = row.region, value = row.quantity * row.price }
  end
  for _, row in ipairs(valued) do
    local rows = groups[row.place] or {}
    groups[row.place] = rows
    rows[#rows + 1] = row
  end
  for place, rows in pairs(groups) do
    local total = 0
    for _, row in ipairs(rows) do total = total + row.value end
    totals[#totals + 1] = { place = place, total = total }
  end
  table.sort(totals, function(a, b) return a.total > b.total end)
  return totals[1]
end

local function main()
  local orders = {}
  for id = 0, 49999 do
    orders[id + 1] =
      { id = id, region = regions[id * id % 5 + 1], quantity = id * 7 % 13, price = id * 31 % 101 }
  end
  local overall = 0
  for round = 0, 49 do overall = overall + best(orders, round % 8).total end
  return overall
end

local start = os.clock()
print(main())
print(os.clock() - start)
