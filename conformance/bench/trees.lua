-- The same as trees.nut.

---@class Node
---@field key integer
---@field left Node|false
---@field right Node|false

local seed = 0

---@return integer
local function random()
  seed = (seed * 4093 + 12345) % 524287
  return seed
end

---@param node Node|false
---@param key integer
---@return Node
local function insert(node, key)
  if not node then
    return { key = key, left = false, right = false }
  elseif key < node.key then
    node.left = insert(node.left, key)
  else
    node.right = insert(node.right, key)
  end
  return node
end

---@param node Node|false
---@return integer
local function height(node)
  if not node then
    return 0
  end
  local left, right = height(node.left), height(node.right)
  return (left > right and left or right) + 1
end

---@param size integer
---@return Node|false
local function random_tree(size)
  ---@type Node|false
  local tree = false
  for _ = 1, size do
    tree = insert(tree, random())
  end
  return tree
end

local total = 0
for _ = 1, 520 do
  total = total + height(random_tree(1000))
end
print(total)
