package main

// By Example 6.1 of the paper at x = 1, the states 0112, 1012 and 1102 have the
// weights 1+t+2t^2, 1+2t+t^2 and 2+t+t^2, and with their rotations add up to 16(1+t+t^2).
func Example() {
	main()
	// Output:
	// Prob(s1 = 0, s2 = 2) = (2+t+t^2)/(16+16*t+16*t^2)
	// Prob(s1 = 0, s3 = 2) = (1+2*t+t^2)/(16+16*t+16*t^2)
	// Prob(s1 = 0, s4 = 2) = (1+t+2*t^2)/(16+16*t+16*t^2)
}
