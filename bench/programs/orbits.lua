-- A float simulation: six bodies that attract one another.

local function body(i)
  return { x = i * 1.5, y = i * i * 0.25, vx = 0.1 * (i - 2), vy = 0.3 - 0.1 * i, mass = 1.0 + i }
end

local function advance(bodies, dt)
  for i, a in ipairs(bodies) do
    for j = i + 1, #bodies do
      local b = bodies[j]
      local dx, dy = a.x - b.x, a.y - b.y
      local square = dx * dx + dy * dy + 0.5
      local pull = dt / (square * math.sqrt(square))
      a.vx = a.vx - dx * b.mass * pull
      a.vy = a.vy - dy * b.mass * pull
      b.vx = b.vx + dx * a.mass * pull
      b.vy = b.vy + dy * a.mass * pull
    end
  end
  for _, a in ipairs(bodies) do
    a.x = a.x + a.vx * dt
    a.y = a.y + a.vy * dt
  end
end

local function main()
  local bodies = {}
  for i = 0, 5 do bodies[i + 1] = body(i) end
  for _ = 1, 210000 do advance(bodies, 0.001) end
  return math.floor(bodies[1].x * 1e6)
end

local start = os.clock()
print(main())
print(os.clock() - start)
