echo "int build_number = $1;" > stamp.c
