//go:build unix && peers

package main

func init() { runPeerBlocks = true }
