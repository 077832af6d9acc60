max x
st
 x - y <= 1
end
