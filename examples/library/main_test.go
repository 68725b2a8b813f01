package main

// The first two values are printed in (4.15) and (4.16) of the paper. The third
// is the first at the point: (1/4)(1/2)(5)(4)(1/2)/6.
func Example() {
	main()
	// Output:
	// in symbols: (1-t)^2*t*z*(z-x1)*(t*z-x2)/(x1*x2*x3)
	// d/dz at 0:  (1-t)^2*t/x3
	// at a point: 5/24
}
