#pragma once
enum E { A, B };
