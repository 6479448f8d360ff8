#pragma once
extern int k;
extern int count;
struct string {
    int a;
};
