//go:build !purego

#include "textflag.h"

// STEP adds value times the piece at offset(SI) to a row of cells, and marks it.
// R8 holds the piece's cell and R9 twice that.
#define STEP(value, sums, marks) \
	MOVQ  (SI), AX           \
	IMULQ value              \
	ADDQ  AX, (sums)(R9*8)   \
	ADCQ  DX, 8(sums)(R9*8)  \
	MOVB  $1, (marks)(R8*1)

// ROW loads the piece at offset(DI), and the cells and marks that start at its cell.
#define ROW(offset, value, sums, marks) \
	MOVQ offset(DI), value      \
	MOVQ offset+8(DI), marks    \
	MOVQ marks, sums            \
	SHLQ $4, sums               \
	ADDQ sums_base+0(FP), sums  \
	ADDQ marks_base+24(FP), marks

// func addProducts(sums []cell, marks []byte, a, b []piece)
TEXT ·addProducts(SB), NOSPLIT, $8-96
	MOVQ  a_base+48(FP), DI
	MOVQ  a_len+56(FP), AX
	MOVQ  AX, left-8(SP)
	MOVQ  b_len+80(FP), CX
	SHLQ  $4, CX
	JZ    done
	ADDQ  b_base+72(FP), CX

	// Two pieces of a share each pass over b.
pairs:
	SUBQ $2, left-8(SP)
	JLT  last
	ROW(0, BX, R10, R11)
	ROW(16, R12, R13, R14)
	ADDQ $32, DI
	MOVQ b_base+72(FP), SI

pair:
	MOVQ 8(SI), R8
	LEAQ (R8)(R8*1), R9
	STEP(BX, R10, R11)
	STEP(R12, R13, R14)
	ADDQ $16, SI
	CMPQ SI, CX
	JNE  pair
	JMP  pairs

last:
	CMPQ left-8(SP), $-1
	JNE  done
	ROW(0, BX, R10, R11)
	MOVQ b_base+72(FP), SI

single:
	MOVQ 8(SI), R8
	LEAQ (R8)(R8*1), R9
	STEP(BX, R10, R11)
	ADDQ $16, SI
	CMPQ SI, CX
	JNE  single

done:
	RET
