-- The same as matmul.nut.

local SIZE <const> = 200

---@param seed integer
---@return integer[]
local function make_matrix(seed)
  local matrix = {}
  for index = 1, SIZE * SIZE do
    matrix[index] = (index - 1) * seed % 101
  end
  return matrix
end

---@param a integer[]
---@param b integer[]
---@param row integer from 0
---@param column integer from 1
---@return integer
local function row_times_column(a, b, row, column)
  local sum = 0
  for k = 0, SIZE - 1 do
    sum = sum + a[row * SIZE + k + 1] * b[k * SIZE + column]
  end
  return sum
end

local a, b, checksum = make_matrix(7), make_matrix(13), 0
for row = 0, SIZE - 1 do
  for column = 1, SIZE do
    checksum = (checksum * 31 + row_times_column(a, b, row, column)) % 1000003
  end
end
print(checksum)
