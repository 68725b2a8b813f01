//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define FOUR(name, x) \
	DATA name+0(SB)/8, $x; DATA name+8(SB)/8, $x; DATA name+16(SB)/8, $x; DATA name+24(SB)/8, $x; \
	GLOBL name(SB), RODATA|NOPTR, $32

// AVX2 has no signed shift. With the bias a digit is positive, and its two parts exceed
// the true ones by 2^47 and 2^15.
FOUR(bias<>, 0x8000800000000000)
FOUR(mask<>, 0x0000ffffffffffff)
FOUR(excess<>, 0x0000800000008000)

// ROW takes the quad that ENTER leaves in Y14 through the stride. The registers a to n hold
// the quad before, as it was at each step. Each sum takes the place of its summand, so the
// names move round by one, and come back after a stride of rows.
#define ROW(a, b, c, d, e, f, g, h, i, j, k, l, m, n) \
	ENTER; \
	VPADDQ  Y14, a, a; VPADDQ a, b, b; VPADDQ b, c, c; VPADDQ c, d, d; VPADDQ d, e, e; VPADDQ e, f, f; VPADDQ f, g, g; \
	VPADDQ  g, h, h; VPADDQ h, i, i; VPADDQ i, j, j; VPADDQ j, k, k; VPADDQ k, l, l; VPADDQ l, m, m; VPADDQ m, n, n; \
	VMOVDQU n, (DI); \
	VMOVDQA Y14, n; \
	ADDQ    $32, DI

#define ROWS \
	ROW(Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13); \
	ROW(Y13, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12); \
	ROW(Y12, Y13, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11); \
	ROW(Y11, Y12, Y13, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10); \
	ROW(Y10, Y11, Y12, Y13, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9); \
	ROW(Y9, Y10, Y11, Y12, Y13, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8); \
	ROW(Y8, Y9, Y10, Y11, Y12, Y13, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7); \
	ROW(Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y0, Y1, Y2, Y3, Y4, Y5, Y6); \
	ROW(Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y0, Y1, Y2, Y3, Y4, Y5); \
	ROW(Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y0, Y1, Y2, Y3, Y4); \
	ROW(Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y0, Y1, Y2, Y3); \
	ROW(Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y0, Y1, Y2); \
	ROW(Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y0, Y1); \
	ROW(Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y0)

// func sweepAVX2(column, below []quad)
TEXT ·sweepAVX2(SB), NOSPLIT, $0-48
	MOVQ column_base+0(FP), DI
	MOVQ column_len+8(FP), CX
	MOVQ below_base+24(FP), SI
	SUBQ DI, SI
	VZEROALL

old:
	SUBQ $const_shiftStride, CX
	JLE  new

// An old quad gives up its carries, and takes those of the digits just below.
#define ENTER \
	VMOVDQU  (DI), Y14; \
	VPBLENDD $0xc0, (DI)(SI*1), Y14, Y15; \
	VPERMQ   $0x93, Y15, Y15; \
	VPADDQ   bias<>(SB), Y15, Y15; \
	VPSRLQ   $const_shiftWidth, Y15, Y15; \
	VPADDQ   bias<>(SB), Y14, Y14; \
	VPAND    mask<>(SB), Y14, Y14; \
	VPSUBQ   excess<>(SB), Y14, Y14; \
	VPADDQ   Y15, Y14, Y14
	ROWS
	JMP old

// A new quad is 0 until its own step, whose register is always Y0.
#undef ENTER
#define ENTER VPADDQ (DI), Y0, Y0; VPXOR Y14, Y14, Y14

new:
	ROWS
	VZEROUPPER
	RET
