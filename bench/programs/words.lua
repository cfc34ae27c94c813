-- Strings that are built, split and counted in a dictionary.

local syllables = { "ka", "lo", "mi", "ne", "su", "ta", "ri", "vo", "pe", "du", "an", "is" }

local function sentence(seed)
  local text = ""
  for _ = 1, 40 do
    seed = seed * 16807 % 2147483647
    local word = syllables[seed % 12 + 1] .. syllables[seed // 12 % 12 + 1]
      .. syllables[seed // 144 % 12 + 1]
    text = text .. word .. " "
  end
  return text
end

local function main()
  local counts = {}
  for seed = 1, 70000 do
    for word in sentence(seed):gmatch("%S+") do counts[word] = (counts[word] or 0) + 1 end
  end
  local lines, most = {}, 0
  for word, count in pairs(counts) do
    lines[#lines + 1] = word .. ": " .. count
    most = math.max(most, count)
  end
  return #lines .. " " .. most .. " " .. #table.concat(lines, ", ")
end

local start = os.clock()
print(main())
print(os.clock() - start)
