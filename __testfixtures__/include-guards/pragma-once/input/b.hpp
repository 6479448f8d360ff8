struct B {};
