-- The same as queens.nut, counting from 1.

local SIZE <const> = 11

---@type boolean[], boolean[], boolean[]
local columns, rising, falling = {}, {}, {}

---@param row integer
---@param column integer
---@return boolean
local function is_free(row, column)
  return not (columns[column] or rising[row + column] or falling[row - column + SIZE])
end

---@param row integer
---@param column integer
---@param taken boolean
local function mark(row, column, taken)
  columns[column] = taken
  rising[row + column] = taken
  falling[row - column + SIZE] = taken
end

---@param row integer
---@return integer
local function solutions(row)
  if row > SIZE then
    return 1
  end
  local count = 0
  for column = 1, SIZE do
    if is_free(row, column) then
      mark(row, column, true)
      count = count + solutions(row + 1)
      mark(row, column, false)
    end
  end
  return count
end

for index = 1, 2 * SIZE do
  columns[index], rising[index], falling[index] = false, false, false
end
for _ = 1, 3 do
  print(solutions(1))
end
