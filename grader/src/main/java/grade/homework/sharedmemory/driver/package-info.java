/** Starts dalle, types at coMMa, and records what the three programs do. */
package grade.homework.sharedmemory.driver;
